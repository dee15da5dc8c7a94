package dev.reelhouse.online.server;

import dev.reelhouse.online.server.log.RatingLog;
import dev.reelhouse.online.server.security.Security;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.redis.RecentRatings;
import dev.reelhouse.online.store.search.SearchIndex;
import dev.reelhouse.warehouse.ReelhouseException;
import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.enums.SecuritySchemeType;
import io.swagger.v3.oas.annotations.info.Info;
import io.swagger.v3.oas.annotations.security.SecurityScheme;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.Environment;
import org.springframework.scheduling.annotation.EnableScheduling;

/**
 * The site's Spring Boot application. {@code reelhouse serve} starts it, and passes its options as
 * Spring properties.
 */
@SpringBootApplication(proxyBeanMethods = false)
@EnableScheduling
@OpenAPIDefinition(info = @Info(title = "Reelhouse", version = "1"))
@SecurityScheme(name = Security.SCHEME, type = SecuritySchemeType.HTTP, scheme = "bearer")
class Server {
  public static void main(String[] args) {
    Program.run(
        () -> {
          Environment settings = start(args);
          String host = settings.getRequiredProperty("server.address");
          System.out.printf(
              "Serving %s at http://%s:%s%n",
              settings.getProperty("reelhouse.database"),
              host.contains(":") ? "[" + host + "]" : host,
              settings.getProperty("local.server.port"));
        });
  }

  private static Environment start(String[] args) {
    try {
      return SpringApplication.run(Server.class, args).getEnvironment();
    } catch (RuntimeException e) {
      if (NestedExceptionUtils.getMostSpecificCause(e) instanceof BindException taken) {
        throw new ReelhouseException(
            "Cannot listen there: " + taken.getMessage() + ". Choose another --port or --host.", e);
      }
      throw e;
    }
  }

  @Bean
  Addresses addresses(@Value("${reelhouse.database}") String database) {
    return Addresses.fromEnvironment(database);
  }

  @Bean
  Mongo mongo(Addresses addresses) {
    return new Mongo(addresses);
  }

  @Bean
  RecentRatings recentRatings(Addresses addresses) {
    return new RecentRatings(addresses);
  }

  @Bean
  SearchIndex searchIndex(Addresses addresses) {
    return new SearchIndex(addresses, Duration.ofSeconds(3));
  }

  @Bean
  RatingLog ratingLog(Addresses addresses, @Value("${reelhouse.rating-log}") String file)
      throws IOException {
    return new RatingLog(Path.of(file), addresses.database());
  }
}
