package murre.math;

/** Chooses between a vector implementation and its scalar twin. */
public final class KernelChoice {
    private static final String MODULE = "jdk.incubator.vector";

    private static volatile boolean scalarPreferred;

    private KernelChoice() {}

    /**
     * Chooses the scalar twins for this JVM, unless a kernel has already been used. Loading and compiling the vector ones takes up to a second,
     * which brief work does not win back.
     */
    public static void preferScalar() {
        scalarPreferred = true;
    }

    /** Whether the scalar twins run only because the JVM has no others. */
    public static boolean lacksVectors() {
        return !scalarPreferred && !Kernels.BEST.vectorised();
    }

    /** Loads the module as the JVM loads those of its agents, which draws no warning. That needs the export in conf/jvm.options. */
    private static boolean load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
            return true;
        } catch (ReflectiveOperationException unavailable) {
            return false;
        }
    }

    /** The vector class is named, not referred to, so that a JVM without the module never loads it. */
    static <T> T choose(Class<T> type, String vectorClass, T scalar) {
        if (scalarPreferred || !(ModuleLayer.boot().findModule(MODULE).isPresent() || load())) {
            return scalar;
        }
        try {
            return Class.forName("murre.math." + vectorClass)
                    .asSubclass(type)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The vector kernels are missing from this build", e);
        }
    }
}
