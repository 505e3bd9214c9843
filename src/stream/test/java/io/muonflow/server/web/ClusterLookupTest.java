package io.muonflow.server.web;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.muonflow.problem.FailureException;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterLookupTest {
    @ParameterizedTest
    @CsvSource({"403, status 403; a server on loopback", "404, status 404", "200, not as a running"})
    void aReplyWithoutTheAddressIsExplained(int status, String cause) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        server.start();
        try {
            String address = "127.0.0.1:" + server.getAddress().getPort();
            assertThatThrownBy(() -> ClusterLookup.ask(address, note -> {}))
                    .isInstanceOf(FailureException.class)
                    .hasMessageContaining(cause);
        } finally {
            server.stop(0);
        }
    }
}
