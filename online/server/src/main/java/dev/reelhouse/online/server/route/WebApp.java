package dev.reelhouse.online.server.route;

import io.swagger.v3.oas.annotations.Hidden;
import java.nio.file.Path;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaTypeFactory;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Serves the Angular app: its files, and its one page for each of its own routes. */
@Hidden
@RestController
final class WebApp {
  private final Path folder;
  private final boolean userLists;

  WebApp(
      @Value("${reelhouse.web-app}") String folder,
      @Value(UserListRoutes.ARE_ON) boolean userLists) {
    this.folder = Path.of(folder);
    this.userLists = userLists;
  }

  @GetMapping({"/", "/{page:(?!api$)[a-z-]+}", "/{page:(?!api$)[a-z-]+}/*"})
  ResponseEntity<Resource> page() {
    return send(
        "index.html",
        "The web app is not built. Install Node.js 20.19 or later, and start `reelhouse serve` again.");
  }

  /**
   * Serves the user-lists page. Without --user-lists the status is 404, and the app shows its
   * not-found page.
   */
  @GetMapping("/user-lists")
  ResponseEntity<Resource> userLists() {
    ResponseEntity<Resource> page = page();
    return userLists
        ? page
        : new ResponseEntity<>(page.getBody(), page.getHeaders(), HttpStatus.NOT_FOUND);
  }

  @GetMapping("/{name:[\\w-]+\\.(?:js|css|svg)}")
  ResponseEntity<Resource> file(@PathVariable String name) {
    return send(name, "There is no such file.");
  }

  private ResponseEntity<Resource> send(String name, String ifMissing) {
    Resource file = new FileSystemResource(folder.resolve(name));
    if (!file.exists()) {
      throw new ResponseStatusException(HttpStatus.NOT_FOUND, ifMissing);
    }
    // The names of scripts and styles hold a hash of their content.
    boolean lasting = name.endsWith(".js") || name.endsWith(".css");
    return ResponseEntity.ok()
        .cacheControl(lasting ? CacheControl.maxAge(Duration.ofDays(365)) : CacheControl.noCache())
        .contentType(MediaTypeFactory.getMediaType(name).orElseThrow())
        .body(file);
  }
}
