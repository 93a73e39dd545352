package dev.basketrho.cli.cluster;

import java.util.concurrent.CompletableFuture;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.rpc.RpcSystem;
import org.apache.flink.util.function.CheckedSupplier;

/** Flink's RPC system. Loading it takes most of a cluster's start, so it begins early, and the clusters of a process share it. */
final class SharedRpc {
    private static final CompletableFuture<RpcSystem> SYSTEM =
            CompletableFuture.supplyAsync(RpcSystem::load, SharedRpc::inBackground);

    /** A service that is started and stopped once loads the classes that the real ones need. Any failure recurs there. */
    private static final CompletableFuture<?> WARM = SYSTEM.thenComposeAsync(
                    system -> CheckedSupplier.unchecked(() -> system.localServiceBuilder(new Configuration())
                                    .createAndStart()
                                    .closeAsync())
                            .get(),
                    SharedRpc::inBackground)
            .exceptionally(failed -> null);

    static {
        // To exit in the middle of loading would leave a temporary file.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> WARM.thenCompose(done -> SYSTEM)
                        .thenAccept(RpcSystem::close)
                        .exceptionally(failed -> null)
                        .join()));
    }

    private SharedRpc() {}

    /** Returns at once; to be called is enough. */
    static void prepare() {}

    static RpcSystem get() {
        return SYSTEM.join();
    }

    private static void inBackground(Runnable task) {
        new Thread(task, "cluster-prepare").start();
    }
}
