package dev.basketrho.cli.cluster;

import java.util.concurrent.CompletableFuture;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.rpc.RpcSystem;
import org.jspecify.annotations.Nullable;

/** Flink's RPC system. Loading it takes most of a cluster's start, so it begins early, and the clusters of a process share it. */
final class SharedRpc {
    private static @Nullable CompletableFuture<RpcSystem> system;

    private SharedRpc() {}

    /** The first call begins to load it, in the background. */
    static synchronized CompletableFuture<RpcSystem> loading() {
        if (system == null) {
            system = CompletableFuture.supplyAsync(RpcSystem::load, SharedRpc::inBackground);
            CompletableFuture<RpcSystem> warm = system.thenApplyAsync(SharedRpc::warmUp, SharedRpc::inBackground);
            // To exit in the middle of loading would leave a temporary file.
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() -> warm.thenAccept(RpcSystem::close)
                            .exceptionally(failed -> null)
                            .join()));
        }
        return system;
    }

    /** Starts and stops one service, which loads the classes that the real ones need. */
    private static RpcSystem warmUp(RpcSystem rpc) {
        try {
            rpc.localServiceBuilder(new Configuration())
                    .createAndStart()
                    .closeAsync()
                    .join();
        } catch (Exception ignored) {
            // The same failure recurs when the cluster starts, and is reported there.
        }
        return rpc;
    }

    private static void inBackground(Runnable task) {
        new Thread(task, "cluster-prepare").start();
    }
}
