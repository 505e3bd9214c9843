package io.muonflow.server.delivery;

import io.muonflow.avro.AlertMessage;
import io.muonflow.config.MailRecipient;
import io.muonflow.problem.BadInputException;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends each message as one plain-text mail. The server's certificate must be trusted, and must name its host. */
final class MailTransport implements MessageTransport {
    private static final Logger LOG = LoggerFactory.getLogger(MailTransport.class);

    private final MailRecipient recipient;
    private final Session session;
    private final @Nullable String user;
    private final @Nullable String password;

    MailTransport(MailRecipient recipient) {
        this.recipient = recipient;
        this.user = recipient.login().map(MailRecipient.Login::user).orElse(null);
        this.password = recipient.login().map(login -> login.password().get()).orElse(null);
        Properties smtp = new Properties();
        smtp.put("mail.from", recipient.from());
        smtp.put("mail.smtp.host", recipient.host());
        smtp.put("mail.smtp.port", recipient.port());
        smtp.put("mail.smtp.ssl.enable", recipient.security() == MailRecipient.Security.TLS);
        smtp.put("mail.smtp.starttls.enable", recipient.security() == MailRecipient.Security.STARTTLS);
        smtp.put("mail.smtp.starttls.required", recipient.security() == MailRecipient.Security.STARTTLS);
        smtp.put("mail.smtp.ssl.checkserveridentity", true);
        // Else a refused certificate is tried again against Java's own list.
        smtp.put("mail.smtp.socketFactory.fallback", false);
        smtp.put("mail.smtp.sendpartial", true);
        for (String timeout : List.of("connectiontimeout", "timeout")) {
            smtp.put("mail.smtp." + timeout, Long.toString(TIMEOUT.toMillis()));
        }
        recipient.trustedCertificates().ifPresent(file -> smtp.put("mail.smtp.ssl.socketFactory", trusting(file)));
        session = Session.getInstance(smtp);
    }

    @Override
    public Optional<Refusal> send(String id, AlertMessage message) {
        try {
            Transport.send(mail(id, message), user, password);
            return Optional.empty();
        } catch (SendFailedException e) {
            if (e.getValidSentAddresses() == null || e.getValidSentAddresses().length == 0) {
                return refusal(e);
            }
            // To try again would send it to the others again, every minute.
            LOG.warn("The server refused some addresses of {}: {}", recipient, rootMessage(e));
            return Optional.empty();
        } catch (AuthenticationFailedException e) {
            return Refusal.of("its server refuses the user name or the password");
        } catch (MessagingException e) {
            return refusal(e);
        }
    }

    @SuppressWarnings("JavaUtilDate") // Jakarta Mail takes nothing else
    private MimeMessage mail(String id, AlertMessage message) throws MessagingException {
        MimeMessage mail = new MimeMessage(session);
        mail.setFrom(recipient.from());
        mail.setRecipients(Message.RecipientType.TO, String.join(",", recipient.to()));
        String subject = Objects.requireNonNullElse(message.getHeadline(), message.getSummary())
                .toString();
        mail.setSubject("[muonflow] " + subject.replaceAll("\\p{Cc}", " "), "UTF-8");
        mail.setSentDate(Date.from(message.getIssued()));
        mail.setHeader("Auto-Submitted", "auto-generated");
        mail.setText(
                message.getSummary() + "\n\n" + (message.getLink() == null ? "" : message.getLink() + "\n\n")
                        + "Message " + id + " (" + message.getType() + ", " + message.getStatus() + ")\n",
                "UTF-8");
        return mail;
    }

    private static Optional<Refusal> refusal(MessagingException failure) {
        return Refusal.of("its server does not take the mail (" + rootMessage(failure) + ")");
    }

    private static String rootMessage(Throwable failure) {
        return String.valueOf(ExceptionUtils.getRootCause(failure).getMessage()).strip();
    }

    private SSLSocketFactory trusting(Path pemFile) {
        try (InputStream in = Files.newInputStream(pemFile)) {
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                trusted.setCertificateEntry("certificate-" + trusted.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (IOException | GeneralSecurityException e) {
            throw new BadInputException(
                    pemFile + ": the ca_file of " + recipient + " cannot be read as PEM certificates", e);
        }
    }
}
