package murre.integration;

import static murre.integration.Guillemots.BRIEF;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.hdfs.protocol.HdfsConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;

/** A run's folder in HDFS, which has no locks of its own. */
@ExtendWith(Hdfs.Shared.class)
class HdfsFolderIT {
    @Test
    void isTakenOverFromAKilledRun(Hdfs hdfs) throws Exception {
        BRIEF.reference();
        try (Command run = Command.start(BRIEF.launch(hdfs.url("killed")))) {
            run.await(() -> hdfs.steps("killed") > 0);
            assertThat(run.kill()).isEqualTo(Command.KILLED);
        }
        try (Command run = Command.start(BRIEF.launch(hdfs.url("killed")))) {
            run.exits(0).says("Resuming from the checkpoint in " + hdfs.url("killed"));
            assertThat(run.output()).doesNotContain("with 0 steps");
        }
        Path results = hdfs.get("killed");
        BRIEF.assertSameResults(results);
        assertThat(Guillemots.names(results)).hasSameElementsAs(Guillemots.names(BRIEF.reference()));
    }

    @Test
    void isNotSharedByTwoRuns(Hdfs hdfs) throws Exception {
        List<Object> slow = List.of("--master", "local[1]", "--set", "subsample.count=1000");
        try (Command first = Command.start(Guillemots.UNCHANGED.launch(hdfs.url("shared")), slow)) {
            first.await(() -> hdfs.files().exists(Hdfs.path("shared/checkpoint")));
            try (Command second = Command.start(Guillemots.UNCHANGED.launch(hdfs.url("shared")), slow)) {
                second.exits(2).says("Error: another run is writing to " + hdfs.url("shared"));
            }
            assertThat(first.kill()).isEqualTo(Command.KILLED);
        }
    }

    @Test
    @EnabledIfSystemProperty(named = Command.MATRIX, matches = "true")
    void keepsEarlierResultsWhenItsQuotaIsUsedUp(Hdfs hdfs) throws Exception {
        String out = hdfs.put(BRIEF.reference(), "full");
        hdfs.files().setQuota(Hdfs.path("full"), HdfsConstants.QUOTA_DONT_SET, 1);
        try (Command run = Command.start(BRIEF.launch(out))) {
            run.exits(1).says("Error: cannot write " + out).says("quota");
            assertThat(run.output()).doesNotContain("\tat ");
        }
        assertThat(Guillemots.files(hdfs.get("full"))).isEqualTo(Guillemots.files(BRIEF.reference()));
    }
}
