package io.muonflow.deploy;

import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.muonflow.kafka.embedded.EmbeddedBroker;
import io.muonflow.kafka.embedded.ListenAddress;
import io.muonflow.testing.Child;
import io.muonflow.testing.RegistryGate;
import io.muonflow.testing.TestCluster;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.security.plain.PlainLoginModule;

/**
 * A broker that speaks only SASL over TLS, and a registry behind TLS and basic authentication. Both let muonflow do only
 * what the docs ask for, under one prefix.
 */
final class SecuredCluster implements AutoCloseable {
    static final String USER = "station";
    static final String CLIENT_USER = "operator";
    static final String KAFKA_PASSWORD = "kafka-Zq81xw";
    static final String REGISTRY_PASSWORD = "registry-Tt37vk";
    static final String STORE_PASSWORD = "store-Hh59pd";

    final String prefix = TestCluster.uniqueName();
    final Path keyStore;
    final String brokerAddress = "127.0.0.1:" + Child.freePort();
    private final String plainAddress = "127.0.0.1:" + Child.freePort();
    private final RegistryGate gate = new RegistryGate();
    private final HttpsServer registry;
    private final EmbeddedBroker broker;

    SecuredCluster(Path folder) throws Exception {
        keyStore = folder.resolve("keys.p12");
        Child.start(
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=test", "-ext", "san=ip:127.0.0.1"),
                        List.of("-keystore", keyStore, "-storepass", STORE_PASSWORD))
                .succeeds();
        registry = startRegistry();
        gate.refuse(403, path -> !path.startsWith("/subjects/" + prefix + ".") && !path.startsWith("/schemas/ids/"));
        broker = EmbeddedBroker.start(folder.resolve("secured-kafka"), ListenAddress.LOOPBACK, 0, brokerProperties());
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", plainAddress))) {
            admin.createAcls(HostedRules.documentedAcls(prefix, USER, CLIENT_USER))
                    .all()
                    .get();
        }
    }

    static String login(Class<? extends PlainLoginModule> module, String user, String password) {
        return "%s required username=\"%s\" password=\"%s\";".formatted(module.getName(), user, password);
    }

    String registryUrl() {
        return "https://127.0.0.1:" + registry.getAddress().getPort();
    }

    @Override
    public void close() {
        broker.close();
        registry.stop(0);
        gate.close();
    }

    private Map<String, String> brokerProperties() {
        String controller = "127.0.0.1:" + Child.freePort();
        String users = PlainLoginModule.class.getName()
                + " required user_%1$s=\"%3$s\" user_%2$s=\"%3$s\";".formatted(USER, CLIENT_USER, KAFKA_PASSWORD);
        String clients = "SASL_SSL://" + brokerAddress + ",PLAINTEXT://" + plainAddress;
        Map<String, String> properties = new HashMap<>(HostedRules.BROKER_PROPERTIES);
        properties.putAll(Map.ofEntries(
                // The broker itself and the test come in without a name, by listeners that muonflow is not told of.
                Map.entry("super.users", "User:ANONYMOUS"),
                Map.entry("listeners", clients + ",CONTROLLER://" + controller),
                Map.entry("advertised.listeners", clients),
                Map.entry("controller.quorum.voters", "1@" + controller),
                Map.entry(
                        "listener.security.protocol.map", "SASL_SSL:SASL_SSL,PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT"),
                Map.entry("sasl.enabled.mechanisms", "PLAIN"),
                Map.entry("listener.name.sasl_ssl.plain.sasl.jaas.config", users),
                Map.entry("ssl.keystore.location", keyStore.toString()),
                Map.entry("ssl.keystore.password", STORE_PASSWORD),
                Map.entry("ssl.truststore.location", keyStore.toString()),
                Map.entry("ssl.truststore.password", STORE_PASSWORD)));
        return properties;
    }

    private HttpsServer startRegistry() throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(keyStore.toFile(), STORE_PASSWORD.toCharArray()), STORE_PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/", gate).setAuthenticator(new BasicAuthenticator("registry") {
            @Override
            public boolean checkCredentials(String user, String password) {
                return user.equals(USER) && password.equals(REGISTRY_PASSWORD);
            }
        });
        server.start();
        return server;
    }
}
