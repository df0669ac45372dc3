package murre.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A test with a fresh {@link Project} for each case. */
abstract class InProject {
    Path folder;
    Project project;

    @BeforeEach
    void startProject(@TempDir Path own) {
        folder = own;
        project = new Project(own);
    }
}
