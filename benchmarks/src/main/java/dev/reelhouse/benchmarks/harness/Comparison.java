package dev.reelhouse.benchmarks.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The seconds of our side and of a peer, round by round. */
public final class Comparison {
  private final String name;
  private final String peerName;
  private final List<Double> ours = new ArrayList<>();
  private final List<Double> peers = new ArrayList<>();

  public Comparison(String name, String peerName) {
    this.name = name;
    this.peerName = peerName;
  }

  public void add(double ourSeconds, double peerSeconds) {
    ours.add(ourSeconds);
    peers.add(peerSeconds);
    System.out.printf(
        Locale.ROOT,
        "  round %d: %s %.1f s, %s %.1f s%n",
        ours.size(),
        name,
        ourSeconds,
        peerName,
        peerSeconds);
  }

  /** Prints the medians and their ratio. */
  public void print() {
    double our = Rounds.median(ours, Double::doubleValue);
    double peer = Rounds.median(peers, Double::doubleValue);
    System.out.printf(
        Locale.ROOT, "%s %.1f s, %s %.1f s: ratio %.2f%n", name, our, peerName, peer, our / peer);
  }
}
