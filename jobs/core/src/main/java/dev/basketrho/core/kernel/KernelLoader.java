package dev.basketrho.core.kernel;

import org.slf4j.LoggerFactory;

/** Finds the fastest {@link Kernels} that this Java can run. It never fails, because the plain ones give the same results. */
final class KernelLoader {
    private static final String MODULE = "jdk.incubator.vector";

    private KernelLoader() {}

    static Kernels fastest() {
        if ("false".equals(System.getProperty("basketrho.vector")) || !hasOptimisingCompiler()) {
            return new Kernels();
        }
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                // The option --add-modules would do this too, but makes Java print a warning at every start.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            return Class.forName("dev.basketrho.vector.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            LoggerFactory.getLogger(KernelLoader.class).debug("The Vector API is not used.", unavailable);
            return new Kernels();
        }
    }

    /** Only HotSpot's optimising compiler turns the Vector API into vector instructions. Without it, the API is very slow. */
    private static boolean hasOptimisingCompiler() {
        String mode = System.getProperty("java.vm.info", "");
        return System.getProperty("java.vm.name", "").contains("Server VM")
                && mode.contains("mixed mode")
                && !mode.contains("emulated-client");
    }
}
