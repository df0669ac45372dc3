package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class ConsoleTest {
    private final StringWriter text = new StringWriter();
    private double now;
    private final Console console =
            new Console(new PrintWriter(Writer.nullWriter()), new Messages(new PrintWriter(text), false), () -> now);

    /** A pass of four tasks on two cores, of which each takes five seconds. */
    private void runPass() {
        console.update(0, 0, 2);
        for (int done = 1; done <= 4; done++) {
            now += done % 2 == 1 ? 5 : 0;
            console.update(done, 4, 2);
        }
    }

    @Test
    void theTimeLeftCoversEveryPassOfTheStep() {
        console.stage("Weighting 900 draws");
        for (int pass = 0; pass < 10; pass++) {
            console.pass(pass / 10.0, (pass + 1) / 10.0);
            runPass();
        }
        assertThat(text.toString())
                .contains("5.0 s    Weighting 900 draws: 5% done, about 95 s left")
                .contains("55.0 s    Weighting 900 draws: 55% done, about 45 s left");
    }

    @Test
    void passesThatACheckpointSparesDoNotCountAsSpeed() {
        console.stage("Weighting");
        console.pass(0, 0.5);
        console.pass(0.5, 0.75);
        runPass();
        assertThat(text.toString()).contains("5.0 s    Weighting: 63% done, about 15 s left");
    }

    @Test
    void aStepOfUnknownLengthPromisesNoTime() {
        console.stage("Finding the mode");
        runPass();
        runPass();
        assertThat(text.toString())
                .contains("Finding the mode: pass 2 over the data")
                .doesNotContain("left");
    }
}
