package murre.math;

/** Chooses between a vector implementation and its scalar twin. */
final class VectorOrScalar {
    private VectorOrScalar() {}

    /** The vector class is named, not referred to, so that a JVM without the module never loads it. */
    static <T> T choose(Class<T> type, String vectorClass, T scalar) {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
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
