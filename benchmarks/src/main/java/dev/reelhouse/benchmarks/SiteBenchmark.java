package dev.reelhouse.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.search.SearchIndex;
import dev.reelhouse.online.store.search.SearchQuery;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Measures the throughput and p99 latency of the API. Sixteen clients call each route on loopback,
 * and share the cores with the server and the sandbox's stores. Search is compared with the same
 * queries sent straight to OpenSearch, and the other routes with the constant {@code /api/about}.
 *
 * <p>The server caches 5,000 users for up to two seconds, so recommendations for the 16 clients
 * seldom reach a store, and those for the 20,000 {@link CopiedUsers} always do. Each rating waits
 * for MongoDB's journal. The sandbox runs OpenSearch without Java's full compiler, so a production
 * server would be faster, and the site's ratio to it lower.
 */
@Command(name = "site", description = "The API's routes against a constant one, with 16 clients.")
final class SiteBenchmark implements Callable<Integer> {
  private static final int CLIENTS = 16;
  private static final int RATINGS_EACH = 20;
  private static final String DATABASE = "movielens";
  private static final String RECOMMENDATIONS = "/api/me/recommendations";
  private static final String CONSTANT = "constant";
  private static final String SEARCH_SERVER = "search server alone";
  private static final String SEARCH = "search";

  private interface Request {
    void send(SiteClient user, Random random) throws IOException;
  }

  @Parameters(paramLabel = "DIR", description = "A data set, such as ml-latest-small.")
  Path input = Path.of("");

  @Option(
      names = "--seconds",
      description = "For each route in each round. Default: ${DEFAULT-VALUE}")
  int seconds = 10;

  @Option(
      names = "--rounds",
      description = "The first ones warm the server up. Default: ${DEFAULT-VALUE}")
  int rounds = 4;

  @Option(
      names = "--users",
      description =
          "Users who request recommendations. The server caches 5,000. Default: ${DEFAULT-VALUE}")
  int manyUsers = 20_000;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    try (RunningSite site = new RunningSite()) {
      SiteClient anyone = site.open(input);
      List<String> movies = anyone.fields("/api/charts/most-rated?limit=200", "movieId");
      List<SiteClient> users = new ArrayList<>();
      for (int i = 0; i < CLIENTS; i++) {
        users.add(anyone.signUp("user " + i));
        for (int j = 0; j < RATINGS_EACH; j++) {
          users.get(i).rate(movies.get((i + j * 7) % movies.size()), 1 + j % 5);
        }
      }
      Map<String, Request> routes =
          routes(anyone, movies, Addresses.from(site.variables(), DATABASE));
      for (int round = 1; round <= rounds; round++) {
        System.out.println("Round " + round);
        measure(routes, users);
        System.out.println("  live heap " + site.serverMegabytes() + " MB");
      }
    }
    return 0;
  }

  private Map<String, Request> routes(SiteClient anyone, List<String> movies, Addresses stores)
      throws IOException {
    // The start of a title, as it is typed.
    List<String> texts =
        anyone.fields("/api/charts/most-rated?limit=1000", "title").stream()
            .map(title -> title.substring(0, Math.min(12, title.length())))
            .toList();
    List<String> paths =
        texts.stream()
            .map(text -> "/api/movies/search?q=" + URLEncoder.encode(text, UTF_8))
            .toList();
    List<String> queries = texts.stream().map(text -> SearchQuery.usual(text, 0, 10)).toList();
    SiteClient searchServer = new SiteClient(stores.search() + "/reelhouse-" + DATABASE, "");
    List<SiteClient> many = CopiedUsers.write(stores, anyone.site(), manyUsers);
    // Warms the cache of similar movies before the timing. Its entries last an hour.
    for (SiteClient user : many.subList(0, Math.min(many.size(), CopiedUsers.MOST_ORIGINALS))) {
      user.get(RECOMMENDATIONS);
    }
    AtomicInteger next = new AtomicInteger();

    Map<String, Request> routes = new LinkedHashMap<>();
    routes.put(CONSTANT, (user, random) -> anyone.get("/api/about"));
    routes.put("recommendations, cached", (user, random) -> user.get(RECOMMENDATIONS));
    routes.put(
        "recommendations",
        (user, random) -> many.get(next.getAndIncrement() % many.size()).get(RECOMMENDATIONS));
    routes.put(
        SEARCH_SERVER,
        (user, random) ->
            searchServer.post(SearchIndex.SEARCH, queries.get(random.nextInt(queries.size()))));
    routes.put(SEARCH, (user, random) -> anyone.get(paths.get(random.nextInt(paths.size()))));
    routes.put(
        "rating",
        (user, random) ->
            user.rate(movies.get(random.nextInt(movies.size())), 1 + random.nextInt(5)));
    return routes;
  }

  private void measure(Map<String, Request> routes, List<SiteClient> users)
      throws ExecutionException, InterruptedException {
    Map<String, Double> rates = new HashMap<>();
    for (Map.Entry<String, Request> route : routes.entrySet()) {
      double[] times =
          new Clients(
                  CLIENTS,
                  seconds,
                  (client, random) -> {
                    long start = System.nanoTime();
                    route.getValue().send(users.get(client), random);
                    return Clients.secondsSince(start);
                  })
              .sortedTimes();
      double rate = (double) times.length / seconds;
      rates.put(route.getKey(), rate);
      String peer = route.getKey().equals(SEARCH) ? SEARCH_SERVER : CONSTANT;
      System.out.printf(
          Locale.ROOT,
          "  %-24s %,7.0f a second, %.2f of %s, p99 %.1f ms%n",
          route.getKey(),
          rate,
          rate / rates.getOrDefault(peer, rate),
          peer,
          1000 * Clients.quantile(times, 0.99));
    }
  }
}
