package dev.reelhouse.online.server.security;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.online.store.Program;
import jakarta.servlet.http.HttpServletRequest;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.security.web.util.matcher.IpAddressMatcher;
import org.springframework.stereotype.Component;

/**
 * Finds a request's client address from X-Forwarded-For, trusting proxies on loopback and those of
 * {@code --trusted-proxy}. Any other machine counts as one client, whatever it forwards.
 *
 * <p>Tomcat's {@code RemoteIpValve} does not suit a limit on sign-ins. It keeps the port that some
 * proxies add, so each connection would count as a new client, and it looks up names that it finds
 * in the header.
 */
@Component
public final class ClientAddress {
  private static final String HEADER = "X-Forwarded-For";
  private static final List<String> LOOPBACK = List.of("127.0.0.0/8", "::1/128");
  private static final String BYTE = "(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)";

  /** IPv4, or IPv6 with or without brackets. Some proxies add the port. */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "((?:"
              + BYTE
              + "\\.){3}"
              + BYTE
              + ")(?::\\d+)?|\\[([\\p{XDigit}.]*:[\\p{XDigit}:.]+)](?::\\d+)?|([\\p{XDigit}]*:[\\p{XDigit}:.]+)");

  private final List<IpAddressMatcher> proxies;
  private final AtomicBoolean warned = new AtomicBoolean();

  ClientAddress(@Value("${reelhouse.trusted-proxies}") List<String> ranges) {
    proxies = Stream.concat(LOOPBACK.stream(), ranges.stream()).map(IpAddressMatcher::new).toList();
  }

  /**
   * Returns the nearest address that is not a trusted proxy, ignoring earlier entries, which a
   * client can forge. Empty if the proxies give no such address.
   */
  public Optional<String> of(HttpServletRequest request) {
    return of(request.getRemoteAddr(), Collections.list(request.getHeaders(HEADER)));
  }

  Optional<String> of(String address, List<String> headers) {
    List<String> hops = headers.stream().flatMap(header -> Stream.of(header.split(","))).toList();
    if (!hops.isEmpty() && !isProxy(address) && !warned.getAndSet(true)) {
      Program.tell(
          "A sign-in came by a proxy at "
              + address
              + ", whose users share one limit of failed sign-ins. If it is yours, give --trusted-proxy.");
    }
    Optional<String> client = Optional.of(address);
    for (int hop = hops.size() - 1; hop >= 0 && client.filter(this::isProxy).isPresent(); hop--) {
      client = parse(hops.get(hop).strip());
    }
    return client.filter(last -> !isProxy(last));
  }

  private boolean isProxy(String address) {
    return parse(address)
        .filter(known -> proxies.stream().anyMatch(proxy -> proxy.matches(known)))
        .isPresent();
  }

  /** Parses an IP address literal, without any DNS look-up. */
  private static Optional<String> parse(String text) {
    Matcher parts = ADDRESS.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String literal =
        parts.group(1) != null
            ? parts.group(1)
            : "[" + requireNonNullElse(parts.group(2), parts.group(3)) + "]";
    try {
      return Optional.of(InetAddress.getByName(literal).getHostAddress());
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }
}
