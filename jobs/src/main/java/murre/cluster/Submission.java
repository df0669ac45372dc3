package murre.cluster;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import murre.store.HadoopSettings;
import murre.store.Location;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.AMRMClient;
import org.apache.hadoop.yarn.exceptions.YarnException;

/** What a driver owes to spark-submit and to YARN. The system's properties say whether they started it. */
public final class Submission {
    private Submission() {}

    /** Whether spark-submit started this process for a cluster. */
    static boolean toCluster() {
        return !System.getProperty("spark.master", "local").startsWith("local");
    }

    /** Whether a local file came with {@code --files}. It then lies elsewhere on each executor. */
    public static boolean sent(Path file) {
        String name = String.valueOf(file.getFileName());
        return Stream.of("spark.files", "spark.yarn.dist.files")
                .flatMap(key -> Stream.of(System.getProperty(key, "").split(",")))
                .filter(url -> !url.isEmpty())
                .map(URI::create)
                .anyMatch(url ->
                        name.equals(Objects.requireNonNullElse(url.getFragment(), Location.name(url.getPath()))));
    }

    /** Tells YARN that the application has failed for good. After a mere exit code, it would make another attempt. */
    public static void failForGood(String reason) {
        Yarn.unregister(reason);
    }

    /** Apart, so that YARN's classes are loaded only there. */
    private static final class Yarn {
        static void unregister(String reason) {
            try (AMRMClient<AMRMClient.ContainerRequest> manager = AMRMClient.createAMRMClient()) {
                manager.init(HadoopSettings.current());
                manager.start();
                manager.unregisterApplicationMaster(FinalApplicationStatus.FAILED, reason, null);
            } catch (IOException | YarnException e) {
                System.err.println("YARN could not be told, and may try again: " + e.getMessage());
            }
        }
    }
}
