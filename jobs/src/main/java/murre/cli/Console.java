package murre.cli;

import java.io.PrintWriter;
import java.util.function.DoubleSupplier;
import murre.cluster.Cluster;
import murre.data.Words;
import murre.fit.Stopwatch;
import murre.inference.Finding;
import murre.inference.Progress;

/** Results on standard output; progress, timings and notes on standard error. */
final class Console implements Progress, Cluster.TaskWatcher {
    private static final double SECONDS_BETWEEN_UPDATES = 2;

    private final PrintWriter out;
    private final Messages messages;
    private final DoubleSupplier clock;

    private double lastLine;
    private String step = "Reading the data";
    private int passes;

    /** The share of the step at which the present pass begins and ends; NaN where the step's length is not known. */
    private double passFrom = Double.NaN;

    private double passTo = Double.NaN;

    /** When the step's first pass began, and the share that a checkpoint had spared it by then. */
    private double timedFrom = Double.NaN;

    private double shareAtStart;

    Console(PrintWriter out, Messages messages) {
        this(out, messages, new Stopwatch()::seconds);
    }

    Console(PrintWriter out, Messages messages, DoubleSupplier clock) {
        this.out = out;
        this.clock = clock;
        this.messages = messages;
    }

    /** The launcher knows. Without it, Java has a console only at a terminal, but for versions 22 to 24, which always have one. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean atTerminal() {
        String told = System.getProperty("murre.terminal");
        int java = Runtime.version().feature();
        return told != null ? Boolean.parseBoolean(told) : (java < 22 || java > 24) && System.console() != null;
    }

    Messages messages() {
        return messages;
    }

    /** The seconds since the command began. */
    double seconds() {
        return clock.getAsDouble();
    }

    @Override
    public synchronized void stage(String label) {
        note(label + " ...");
        step = label.replaceFirst(", .*", "");
        passes = 0;
        passFrom = Double.NaN;
        timedFrom = Double.NaN;
    }

    @Override
    public synchronized void pass(double from, double to) {
        passFrom = from;
        passTo = to;
    }

    @Override
    public synchronized void note(String message) {
        lastLine = seconds();
        messages.progress(lastLine, message);
    }

    @Override
    public void results(String folder) {
        if (messages.json()) {
            messages.say(Messages.Type.RESULTS, folder);
        } else {
            Progress.super.results(folder);
        }
    }

    @Override
    public synchronized void update(int done, int total, int cores) {
        double now = seconds();
        if (done == 0) {
            passes++;
            if (Double.isNaN(timedFrom) && !Double.isNaN(passFrom)) {
                timedFrom = now;
                shareAtStart = passFrom;
            }
        } else if (done < total && now - lastLine >= SECONDS_BETWEEN_UPDATES) {
            note("  " + step + ": "
                    + (Double.isNaN(timedFrom)
                            ? "pass " + passes + " over the data, " + done + " of " + total + " tasks done"
                            : timeLeft(now, Math.ceil((double) done / cores) / Math.ceil((double) total / cores))));
        }
    }

    /** Tasks that began together end at about the same time, so the share of a pass is counted in such sets. */
    private String timeLeft(double now, double shareOfPass) {
        double share = passFrom + (passTo - passFrom) * shareOfPass;
        double left = Math.max(1, Math.ceil((now - timedFrom) / (share - shareAtStart) * (1 - share)));
        return Math.min(99, Math.round(100 * share)) + "% done, about "
                + (left < 120 ? Words.count(left) + " s" : Words.count(left / 60) + " min") + " left";
    }

    synchronized void report(Finding finding) {
        messages.say(
                switch (finding.severity()) {
                    case NOTE -> Messages.Type.NOTE;
                    case WARNING -> Messages.Type.WARNING;
                    case FAULT -> Messages.Type.UNRELIABLE;
                },
                finding.message());
    }

    void print(String result) {
        out.print(result);
        out.flush();
    }
}
