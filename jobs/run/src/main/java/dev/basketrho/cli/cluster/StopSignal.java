package dev.basketrho.cli.cluster;

import dev.basketrho.core.Internal;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Catches the first Ctrl-C or SIGTERM; a second one acts as usual. A shutdown hook would not do, as Flink's own hooks
 * would take the cluster apart beside it.
 */
@Internal
public final class StopSignal implements AutoCloseable {
    private final Map<Object, Object> earlierHandlers = new ConcurrentHashMap<>();
    private final Method handle;
    private volatile boolean received;

    /** By reflection, because the compiler warns of sun.misc.Signal and Java has nothing in its place. */
    public StopSignal() throws ReflectiveOperationException {
        Class<?> signalType = Class.forName("sun.misc.Signal");
        Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
        handle = signalType.getMethod("handle", signalType, handlerType);
        MethodHandle receive = MethodHandles.lookup().bind(this, "receive", MethodType.methodType(void.class));
        Object handler = MethodHandleProxies.asInterfaceInstance(
                handlerType, MethodHandles.dropArguments(receive, 0, signalType));
        for (String name : List.of("INT", "TERM")) {
            Object signal = signalType.getConstructor(String.class).newInstance(name);
            earlierHandlers.put(signal, handle.invoke(null, signal, handler));
        }
    }

    public boolean isReceived() {
        return received;
    }

    void receive() throws ReflectiveOperationException, InterruptedException {
        received = true;
        // One Ctrl-C comes twice to a relaunched process: from the terminal, and from its parent.
        Thread.sleep(1_000);
        close();
    }

    @Override
    public void close() throws ReflectiveOperationException {
        for (Map.Entry<Object, Object> earlier : earlierHandlers.entrySet()) {
            handle.invoke(null, earlier.getKey(), earlier.getValue());
        }
        earlierHandlers.clear();
    }
}
