package murre.camera;

import java.util.ArrayList;
import java.util.List;

/**
 * One camera's stay at a station, by the clock of its start.
 *
 * @param row its row in the table of deployments
 * @param problems when it did not work
 */
record Deployment(int row, Moment start, Moment end, List<Span> problems) {

    /** The time from one second up to another. */
    record Span(long from, long to) {}

    /** When it worked. Without a time of day, it was set up and retrieved at noon. */
    List<Span> working() {
        List<Span> spans = List.of(new Span(start.middle(), end.middle()));
        for (Span problem : problems) {
            List<Span> rest = new ArrayList<>();
            for (Span span : spans) {
                rest.add(new Span(span.from, Math.min(span.to, problem.from)));
                rest.add(new Span(Math.max(span.from, problem.to), span.to));
            }
            spans = rest.stream().filter(span -> span.from < span.to).toList();
        }
        return spans;
    }

    /** Whether a record may be from this stay. Without a time of day, any time on the first and the last day will do. */
    boolean holds(Moment record) {
        Moment own = record.byClockOf(start);
        return (own.timed() ? own.second() >= start.second() : own.end() > start.second())
                && (end.timed() ? own.second() <= end.second() : own.second() < end.end());
    }

    boolean failedAt(Moment record) {
        Moment own = record.byClockOf(start);
        return problems.stream()
                .anyMatch(problem ->
                        own.second() >= problem.from && own.second() < problem.to && own.end() <= problem.to);
    }
}
