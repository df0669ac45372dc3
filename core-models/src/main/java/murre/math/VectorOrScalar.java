package murre.math;

/** Chooses between a vector implementation and its scalar twin. */
final class VectorOrScalar {
    private static final String MODULE = "jdk.incubator.vector";

    /** The launcher sets this while Java records its ahead-of-time cache, which can hold no class of a module that was loaded late. */
    private static final boolean RECORDING = Boolean.getBoolean("murre.recording");

    private static final boolean LOADED = ModuleLayer.boot().findModule(MODULE).isPresent() || (!RECORDING && load());

    private VectorOrScalar() {}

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
        if (!LOADED) {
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
