package dev.reelhouse.online.store.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.search.SearchIndex.UnavailableException;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import org.apache.http.HttpHost;
import org.apache.http.message.BasicHeader;
import org.apache.http.util.EntityUtils;
import org.bson.Document;
import org.jspecify.annotations.Nullable;
import org.opensearch.client.Request;
import org.opensearch.client.ResponseException;
import org.opensearch.client.RestClient;
import org.opensearch.client.RestClientBuilder;

/** The connection to Elasticsearch or OpenSearch. Any failure is an UnavailableException. */
final class SearchServer implements AutoCloseable {
  private static final int CONNECTIONS = 64;

  private final RestClient client;

  SearchServer(Addresses addresses, Duration timeout) {
    URI url = Addresses.parse(Addresses.SEARCH, addresses.search(), "http");
    RestClientBuilder builder =
        RestClient.builder(new HttpHost(url.getHost(), url.getPort(), url.getScheme()));
    builder.setRequestConfigCallback(request -> request.setSocketTimeout((int) timeout.toMillis()));
    builder.setHttpClientConfigCallback(
        http -> http.setMaxConnPerRoute(CONNECTIONS).setMaxConnTotal(CONNECTIONS));
    if (url.getUserInfo() != null) {
      String credentials = Base64.getEncoder().encodeToString(url.getUserInfo().getBytes(UTF_8));
      builder.setDefaultHeaders(
          new BasicHeader[] {new BasicHeader("Authorization", "Basic " + credentials)});
    }
    if (url.getPath().length() > 1) {
      builder.setPathPrefix(url.getPath());
    }
    client = builder.build();
  }

  Document call(String method, String path, @Nullable String json) {
    return callUnless(Set.of(), method, path, json).orElseThrow();
  }

  /** Sends a request and returns the reply; empty if its HTTP status is one of {@code statuses}. */
  Optional<Document> callUnless(
      Set<Integer> statuses, String method, String path, @Nullable String json) {
    Request request = new Request(method, path);
    if (json != null) {
      request.setJsonEntity(json);
    }
    try {
      return Optional.of(
          Document.parse(EntityUtils.toString(client.performRequest(request).getEntity(), UTF_8)));
    } catch (ResponseException e) {
      if (statuses.contains(e.getResponse().getStatusLine().getStatusCode())) {
        return Optional.empty();
      }
      throw new UnavailableException("it answered " + e.getResponse().getStatusLine(), e);
    } catch (IOException e) {
      throw new UnavailableException(String.valueOf(e.getMessage()), e);
    }
  }

  @Override
  public void close() throws IOException {
    client.close();
  }
}
