package io.muonflow.server.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.muonflow.avro.AlertMessage;
import io.muonflow.config.Configuration;
import io.muonflow.config.MailRecipient;
import io.muonflow.results.message.Announcer;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MailTransportTest {
    private static final AlertMessage MESSAGE = AlertMessage.newBuilder(
                    Announcer.testMessage("test-1", "", Instant.EPOCH))
            .setHeadline("São Martinho\r\nBcc: other@example.org")
            .setLink("https://muons.example.org/#/station/SMS")
            .build();

    @Test
    void aMessageArrivesOverTlsAndItsHeadlineStaysText() throws Exception {
        try (Mailbox mailbox = new Mailbox()) {
            assertThat(send(mailbox.toml("duty", ""))).isEmpty();

            assertThat(mailbox.subjects()).containsExactly("[muonflow] São Martinho  Bcc: other@example.org");
            assertThat(mailbox.bodies().get(0)).contains("This is a test.", "#/station/SMS", "test-1/1");
        }
    }

    @Test
    void nothingGoesToAServerThatIsNotTrustedOrHasAnotherNameOrRefusesThePassword() throws Exception {
        try (Mailbox mailbox = new Mailbox()) {
            String good = mailbox.toml("duty", "");

            assertThat(send(good.replaceFirst("ca_file.*", "")))
                    .get()
                    .asString()
                    .contains("certification path");
            assertThat(send(good.replace("127.0.0.1", "localhost")))
                    .get()
                    .asString()
                    .contains("localhost");
            assertThat(send(good.replace(Mailbox.PASSWORD, "wrong")))
                    .get()
                    .asString()
                    .contains("password");
            assertThat(mailbox.subjects()).isEmpty();
        }
    }

    @Test
    void startTlsIsUsedAndAServerWithoutItGetsMailOnlyIfThatIsAskedFor() throws Exception {
        GreenMail plain = new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP).dynamicPort());
        plain.start();
        try {
            String toml = "[[delivery.mail]]\nname = 'duty'\nto = 'duty@example.org'\nfrom = 'muonflow@example.org'\n"
                    + "host = '127.0.0.1'\nport = " + plain.getSmtp().getPort() + "\n";

            assertThat(send(toml)).get().asString().contains("STARTTLS");
            assertThat(send(toml + "security = 'none'")).isEmpty();
            try (StartTlsFront front = Mailbox.startTlsBefore(plain.getSmtp().getPort())) {
                assertThat(send(toml.replaceFirst("port = .*", "port = " + front.port()) + "ca_file = '"
                                + Mailbox.certificate() + "'"))
                        .isEmpty();
            }
            assertThat(plain.getReceivedMessages()).hasSize(2);
            assertThatThrownBy(() -> send(toml + "security = 'none'\nuser = 'a'\npassword = 'b'"))
                    .hasMessageContaining("unencrypted");
        } finally {
            plain.stop();
        }
    }

    private static Optional<String> send(String toml) {
        MailRecipient recipient = (MailRecipient)
                Configuration.parse(toml).delivery().recipients().get(0);
        return new MailTransport(recipient).send("test-1/1", MESSAGE).map(MessageTransport.Refusal::reason);
    }
}
