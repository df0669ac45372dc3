package murre.store;

import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** The user's settings for Hadoop's file systems, such as the address and keys of an object store. */
public final class HadoopSettings {
    private static final String PREFIX = "spark.hadoop.";
    private static final ThreadLocal<@Nullable Configuration> CHOSEN = new ThreadLocal<>();

    private HadoopSettings() {}

    /** A stretch of work under some settings. */
    @FunctionalInterface
    public interface Scope extends AutoCloseable {
        @Override
        void close();
    }

    /** Makes some settings the current ones of this thread. */
    public static Scope choose(Configuration settings) {
        CHOSEN.set(settings);
        return CHOSEN::remove;
    }

    /** Those of a session, which may have set some of its own since its context began. */
    public static Configuration of(SparkSession session) {
        return session.sessionState().newHadoopConf();
    }

    /**
     * Those chosen for this thread, else those of a running Spark. Before Spark starts, they are Hadoop's files on the class path, and what
     * spark-submit has left among the system's properties.
     */
    public static Configuration current() {
        Configuration chosen = CHOSEN.get();
        if (chosen != null) {
            return chosen;
        }
        Option<SparkContext> context = SparkContext$.MODULE$.getActive();
        if (context.isDefined()) {
            Option<SparkSession> session = SparkSession.getActiveSession();
            session = session.isDefined() ? session : SparkSession.getDefaultSession();
            return session.isDefined() ? of(session.get()) : context.get().hadoopConfiguration();
        }
        nameUser();
        Configuration settings = new Configuration();
        WindowsFileSystem.settings().forEach(settings::set);
        System.getProperties().stringPropertyNames().stream()
                .filter(key -> key.startsWith(PREFIX))
                .forEach(key -> settings.set(key.substring(PREFIX.length()), System.getProperty(key)));
        return settings;
    }

    /** Hadoop's login fails for a user id without a name, as in a container. Java calls such a user "?". */
    public static synchronized void nameUser() {
        if ("?".equals(System.getProperty("user.name"))) {
            String name = Objects.requireNonNullElse(System.getenv("HADOOP_USER_NAME"), "murre");
            System.setProperty("user.name", name);
            UserGroupInformation.setLoginUser(UserGroupInformation.createRemoteUser(name));
        }
    }
}
