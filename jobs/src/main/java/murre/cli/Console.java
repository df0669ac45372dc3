package murre.cli;

import java.io.PrintWriter;
import java.util.Locale;
import murre.cluster.Cluster;
import murre.data.Words;
import murre.inference.Finding;
import murre.inference.Progress;

/** Progress, timings and notes on standard error. */
final class Console implements Progress, Cluster.TaskWatcher {
    private static final double SECONDS_BETWEEN_UPDATES = 2;

    private final PrintWriter err;
    private final long began = System.nanoTime();

    private double jobBegan;
    private double lastLine;

    Console(PrintWriter err) {
        this.err = err;
    }

    /** The seconds since the command began. */
    double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }

    @Override
    public void stage(String label) {
        note(label + " ...");
    }

    @Override
    public synchronized void note(String message) {
        lastLine = seconds();
        err.printf(Locale.ROOT, "%6.1f s  %s%n", lastLine, message);
        err.flush();
    }

    @Override
    public synchronized void update(int done, int total) {
        double now = seconds();
        if (done == 0) {
            jobBegan = now;
        } else if (done < total && now - lastLine >= SECONDS_BETWEEN_UPDATES) {
            double left = Math.ceil((now - jobBegan) / done * (total - done));
            note("  " + done + " of " + total + " tasks done, about "
                    + (left < 120 ? Words.count(left) + " s" : Words.count(left / 60) + " min") + " left in this step");
        }
    }

    synchronized void report(Finding finding) {
        err.println((finding.severity() == Finding.Severity.NOTE ? "Note: " : "Warning: ") + finding.message());
        err.flush();
    }
}
