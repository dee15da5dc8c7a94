package dev.reelhouse.cli.option;

import dev.reelhouse.warehouse.RefusedException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The option that names the reverse proxies in front of {@code serve}. */
public final class TrustedProxyFlag {
  private static final Pattern RANGE = Pattern.compile("([^/\\s]+)(?:/(\\d{1,3}))?");

  @Option(
      names = "--trusted-proxy",
      paramLabel = "ADDRESS",
      split = ",",
      description =
          "A reverse proxy whose X-Forwarded-For header is trusted: an address, a host name"
              + " or a range such as 10.0.0.0/8. May be repeated. Loopback is always trusted.")
  List<String> proxies = new ArrayList<>();

  /** Returns the proxies as CIDR ranges, with host names resolved. */
  public List<String> ranges() {
    return proxies.stream().flatMap(proxy -> rangesOf(proxy).stream()).toList();
  }

  private static List<String> rangesOf(String proxy) {
    Matcher parts = RANGE.matcher(proxy.strip());
    if (!parts.matches()) {
      throw refusal(proxy);
    }
    List<String> ranges = new ArrayList<>();
    try {
      for (InetAddress address : InetAddress.getAllByName(parts.group(1))) {
        int all = Byte.SIZE * address.getAddress().length;
        int bits = parts.group(2) == null ? all : Integer.parseInt(parts.group(2));
        if (bits > all) {
          throw refusal(proxy);
        }
        ranges.add(InetAddress.getByAddress(address.getAddress()).getHostAddress() + "/" + bits);
      }
    } catch (UnknownHostException e) {
      throw refusal(proxy);
    }
    return ranges;
  }

  private static RefusedException refusal(String proxy) {
    return new RefusedException(
        "Cannot use --trusted-proxy "
            + proxy
            + ". Give an address, a known host's name or a range such as 10.0.0.0/8.");
  }
}
