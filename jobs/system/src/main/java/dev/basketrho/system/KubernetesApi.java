package dev.basketrho.system;

import dev.basketrho.core.Internal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** Kubernetes' API server on etcd. It runs no pods, and holds the leases and pointers of Flink's high availability. */
@Internal
public final class KubernetesApi implements AutoCloseable {
    private final Path kubeconfig;
    private final Program etcd;
    private final Program server;

    public KubernetesApi(Path folder) throws Exception {
        Files.createDirectories(folder);
        int port = Program.freePort();
        int etcdPort = Program.freePort();
        String store = "http://" + Program.LOOPBACK + ":" + etcdPort;
        String peer = "http://" + Program.LOOPBACK + ":" + Program.freePort();
        etcd = Program.start(
                        folder.resolve("etcd.log"),
                        "etcd",
                        "--data-dir=" + folder.resolve("etcd"),
                        "--listen-client-urls=" + store,
                        "--advertise-client-urls=" + store,
                        "--listen-peer-urls=" + peer,
                        "--initial-advertise-peer-urls=" + peer,
                        "--initial-cluster=default=" + peer)
                .listeningOn(etcdPort);
        Path key = Files.writeString(
                folder.resolve("accounts.pem"), LoopbackKey.create(folder).toPem());
        String token = UUID.randomUUID().toString();
        Path tokens = Files.writeString(folder.resolve("tokens.csv"), token + ",flink,1,system:masters\n");
        server = Program.start(
                        folder.resolve("apiserver.log"),
                        "kube-apiserver",
                        "--etcd-servers=" + store,
                        "--bind-address=" + Program.LOOPBACK,
                        "--advertise-address=" + Program.LOOPBACK,
                        "--secure-port=" + port,
                        "--endpoint-reconciler-type=none",
                        "--cert-dir=" + folder,
                        "--token-auth-file=" + tokens,
                        "--authorization-mode=RBAC",
                        "--service-account-issuer=https://" + Program.LOOPBACK,
                        "--service-account-key-file=" + key,
                        "--service-account-signing-key-file=" + key)
                .listeningOn(port);
        kubeconfig = Files.writeString(folder.resolve("kubeconfig"), """
                apiVersion: v1
                kind: Config
                current-context: test
                clusters: [{name: test, cluster: {server: "https://%s:%d", certificate-authority: "%s"}}]
                users: [{name: flink, user: {token: "%s"}}]
                contexts: [{name: test, context: {cluster: test, user: flink, namespace: default}}]
                """.formatted(
                        Program.LOOPBACK, port, folder.resolve("apiserver.crt"), token));
    }

    /** The file by which a client reaches the server, with every right. */
    public Path kubeconfig() {
        return kubeconfig;
    }

    /** Lines of a config.yaml, with a lease short enough for a test. */
    public String flinkSettings(String clusterId, String storage) {
        return """
                high-availability.type: kubernetes
                high-availability.storageDir: "%s"
                high-availability.kubernetes.leader-election.lease-duration: 10s
                high-availability.kubernetes.leader-election.renew-deadline: 9s
                high-availability.kubernetes.leader-election.retry-period: 1s
                kubernetes.cluster-id: %s
                kubernetes.config.file: "%s"
                """.formatted(storage, clusterId, kubeconfig);
    }

    /** Deletes the job's graph and keeps its checkpoints, as the operator does in a last-state upgrade. */
    public void forgetJobGraph(String clusterId) throws Exception {
        deleteConfigMaps(clusterId + "-cluster-config-map");
    }

    /** Deletes all that Flink knows of its jobs and their checkpoints, as the operator does when a deployment is deleted. */
    public void forgetDeployment() throws Exception {
        deleteConfigMaps("--all");
    }

    private void deleteConfigMaps(String which) throws Exception {
        Program.start(
                        kubeconfig.resolveSibling("kubectl.log"),
                        "kubectl",
                        "--kubeconfig=" + kubeconfig,
                        "--cache-dir=" + kubeconfig.resolveSibling("cache"),
                        "delete",
                        "configmap",
                        which)
                .succeed();
    }

    @Override
    public void close() {
        server.close();
        etcd.close();
    }
}
