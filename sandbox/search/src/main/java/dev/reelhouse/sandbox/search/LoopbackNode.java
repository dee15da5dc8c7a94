package dev.reelhouse.sandbox.search;

import java.io.IOException;
import java.util.List;
import org.opensearch.common.settings.Settings;
import org.opensearch.env.Environment;
import org.opensearch.node.Node;
import org.opensearch.node.NodeValidationException;
import org.opensearch.transport.Netty4Plugin;

/** Runs one OpenSearch node on loopback. Arguments: FOLDER HTTP-PORT TRANSPORT-PORT. */
final class LoopbackNode extends Node {
  private LoopbackNode(Settings settings) {
    super(new Environment(settings, null), List.of(Netty4Plugin.class), true);
  }

  public static void main(String[] args)
      throws IOException, InterruptedException, NodeValidationException {
    Settings settings =
        Settings.builder()
            .put("path.home", args[0])
            .put("node.name", "sandbox")
            .put("discovery.type", "single-node")
            .put("network.host", "127.0.0.1")
            .put("http.port", args[1])
            .put("transport.port", args[2])
            // The check suits a dedicated disk, and makes indexes read-only on a laptop's.
            .put("cluster.routing.allocation.disk.threshold_enabled", false)
            .build();
    try (Node node = new LoopbackNode(settings)) {
      node.start();
      // Every acknowledged write is on disk, so the node needs no clean shutdown.
      Thread.currentThread().join();
    }
  }
}
