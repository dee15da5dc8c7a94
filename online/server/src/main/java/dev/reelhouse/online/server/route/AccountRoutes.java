package dev.reelhouse.online.server.route;

import dev.reelhouse.online.server.account.AccountDeletion;
import dev.reelhouse.online.server.http.PlainText;
import dev.reelhouse.online.server.movie.CurrentMovies;
import dev.reelhouse.online.server.security.ClientAddress;
import dev.reelhouse.online.server.security.Security;
import dev.reelhouse.online.server.security.Sessions;
import dev.reelhouse.online.server.user.Profiles;
import dev.reelhouse.online.store.document.Account;
import dev.reelhouse.online.store.mongo.Accounts;
import dev.reelhouse.online.store.mongo.Mongo;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.security.SecurityRequirement;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Registering, and signing in and out. */
@RestController
@RequestMapping("/api")
final class AccountRoutes {
  private static final int MOST_GENRES = 100;

  record Registration(
      @NotBlank @Size(max = 64) String username,
      @NotNull String password,
      @Size(max = MOST_GENRES) @Nullable List<@NotNull String> genres) {}

  record Credentials(@NotNull String username, @NotNull String password) {}

  record Genres(@NotNull @Size(max = MOST_GENRES) List<@NotNull String> genres) {}

  /**
   * The signed-in user's view of their own account.
   *
   * @param genres the favourite genres; absent until the user has chosen, and empty if they chose
   *     none
   * @param created seconds since 1970; absent if unknown
   */
  record User(long userId, String username, @Nullable List<String> genres, @Nullable Long created) {
    static User of(Account account) {
      return new User(account.userId(), account.username(), account.genres(), account.created());
    }

    static User of(Accounts accounts, Accounts.Session session) {
      return of(
          accounts
              .of(session)
              .orElseThrow(
                  () ->
                      new ResponseStatusException(
                          HttpStatus.UNAUTHORIZED, "This account is gone.")));
    }
  }

  private final Accounts accounts;
  private final Sessions sessions;
  private final Profiles profiles;
  private final CurrentMovies current;
  private final ClientAddress clientAddress;
  private final AccountDeletion deletion;

  AccountRoutes(
      Mongo mongo,
      Sessions sessions,
      Profiles profiles,
      CurrentMovies current,
      ClientAddress clientAddress,
      AccountDeletion deletion) {
    this.accounts = mongo.accounts();
    this.sessions = sessions;
    this.profiles = profiles;
    this.current = current;
    this.clientAddress = clientAddress;
    this.deletion = deletion;
  }

  @Operation(summary = "Registers a user")
  @PostMapping("/users")
  @ResponseStatus(HttpStatus.CREATED)
  User register(@Valid @RequestBody Registration form) {
    String username = PlainText.require("username", form.username());
    List<String> genres = form.genres() == null ? null : known(form.genres());
    return accounts
        .create(username, sessions.hash(form.password()), genres)
        .map(User::of)
        .orElseThrow(
            () ->
                new ResponseStatusException(
                    HttpStatus.CONFLICT, "That username is taken. Choose another."));
  }

  @Operation(summary = "Signs in, and gives a token for Authorization: Bearer")
  @PostMapping("/sessions")
  Sessions.Token signIn(@Valid @RequestBody Credentials form, HttpServletRequest request) {
    return sessions.begin(form.username(), form.password(), clientAddress.of(request).orElse(null));
  }

  @Operation(summary = "Signs out: the request's token ends")
  @SecurityRequirement(name = Security.SCHEME)
  @DeleteMapping("/sessions")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void signOut(@AuthenticationPrincipal Accounts.Session session) {
    sessions.end(session);
  }

  @Operation(summary = "The signed-in user")
  @SecurityRequirement(name = Security.SCHEME)
  @GetMapping("/me")
  User me(@AuthenticationPrincipal Accounts.Session session) {
    return User.of(accounts, session);
  }

  @Operation(summary = "Deletes the account for good, with its ratings and tags")
  @SecurityRequirement(name = Security.SCHEME)
  @DeleteMapping("/me")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void delete(@AuthenticationPrincipal Accounts.Session session) {
    deletion.delete(session.userId());
  }

  @Operation(summary = "Sets the user's favourite genres")
  @SecurityRequirement(name = Security.SCHEME)
  @PutMapping("/me/genres")
  User pickGenres(
      @AuthenticationPrincipal Accounts.Session session, @Valid @RequestBody Genres form) {
    accounts.setGenres(session, known(form.genres()));
    profiles.forget(session.userId());
    return me(session);
  }

  private List<String> known(List<String> genres) {
    return genres.stream()
        .map(name -> current.get().genre(name, HttpStatus.BAD_REQUEST))
        .distinct()
        .toList();
  }
}
