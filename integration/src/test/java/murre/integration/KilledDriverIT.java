package murre.integration;

import static murre.integration.Guillemots.BRIEF;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A driver that is killed at any moment goes on under the same command, to the same draws. */
class KilledDriverIT {
    private static final int KILLS = Boolean.getBoolean(Command.MATRIX) ? 20 : 3;

    private final Random random = new Random(8);

    @Test
    void resumesAfterEveryKill(@TempDir Path scratch) throws Exception {
        BRIEF.reference();
        int kills = 0;
        int resumed = 0;
        Path out = scratch.resolve("run");
        for (int attempt = 0; kills < KILLS || Files.exists(out); attempt++) {
            assertThat(attempt).as("attempts to land %d kills", KILLS).isLessThan(5 * KILLS);
            long steps = Guillemots.steps(out);
            try (Command run = Command.start(BRIEF.launch(out))) {
                if (kills < KILLS) {
                    awaitMoment(attempt, run, out, steps);
                } else {
                    run.exits(0);
                }
                int code = run.kill();
                assertThat(code).as(run.output()).isIn(0, Command.KILLED);
                kills += code == Command.KILLED ? 1 : 0;
                if (steps > 0 && (Guillemots.steps(out) > steps || Files.exists(out.resolve("run.json")))) {
                    run.says("Resuming from the checkpoint in " + out + ", with " + steps + " step");
                    resumed++;
                }
                if (code == 0 || Files.exists(out.resolve("run.json"))) {
                    BRIEF.assertSameResults(out);
                    out = scratch.resolve("run-" + attempt);
                }
            }
        }
        assertThat(resumed).isPositive();
    }

    /** The clock alone would seldom hit the short spells in which files are written, so two moments in three aim at those. */
    private void awaitMoment(int attempt, Command run, Path out, long steps) throws Exception {
        switch (attempt % 3) {
            case 0 -> {
                long goal = steps + 1 + random.nextInt(5);
                run.reaches(() -> Guillemots.steps(out) >= goal);
                run.endsWithin(Duration.ofMillis(random.nextInt(20)));
            }
            case 1 ->
                run.endsWithin(
                        Duration.ofMillis(random.nextLong(BRIEF.duration().toMillis())));
            default -> {
                Path file = out.resolve(random.nextBoolean() ? "summary.csv" : "checkpoint/draws.csv");
                run.reaches(() -> Files.exists(file));
            }
        }
    }
}
