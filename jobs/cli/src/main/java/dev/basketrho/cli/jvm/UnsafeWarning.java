package dev.basketrho.cli.jvm;

import dev.basketrho.core.Internal;
import java.lang.reflect.Field;

/**
 * From version 24 on, Java prints four lines of warning at the first use of {@code sun.misc.Unsafe}, which Flink needs. The
 * user can do nothing about it. Java's option against it cannot be given in a jar's manifest, and Java 17 refuses it.
 */
@Internal
public final class UnsafeWarning {
    private UnsafeWarning() {}

    /** Marks the warning as already printed. Call this before any of Flink's classes is loaded. */
    public static void suppress() {
        try {
            Field printed = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
            printed.setAccessible(true);
            printed.setBoolean(null, true);
        } catch (ReflectiveOperationException | RuntimeException otherJava) {
            // This version of Java has no such warning, or will print it.
        }
    }
}
