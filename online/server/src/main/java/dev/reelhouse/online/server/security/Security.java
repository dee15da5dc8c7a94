package dev.reelhouse.online.server.security;

import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExceptionResolver;

/**
 * The site's access rules. A user's routes take the user from the token, never from a parameter.
 */
@Configuration(proxyBeanMethods = false)
public class Security {
  public static final String SCHEME = "bearer";

  /**
   * The Content-Security-Policy. It allows inline styles, since Angular adds each component's
   * styles that way.
   */
  private static final String CONTENT_POLICY =
      "default-src 'self'; style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'self'; frame-ancestors 'none'";

  @Bean
  SecurityFilterChain rules(
      HttpSecurity http,
      Sessions sessions,
      @Qualifier("handlerExceptionResolver") HandlerExceptionResolver problems) {
    return http
        // CSRF protection is not needed, since no cookie authenticates a request.
        .csrf(AbstractHttpConfigurer::disable)
        .logout(AbstractHttpConfigurer::disable)
        .requestCache(AbstractHttpConfigurer::disable)
        .servletApi(AbstractHttpConfigurer::disable)
        .sessionManagement(AbstractHttpConfigurer::disable)
        .headers(
            headers ->
                headers.contentSecurityPolicy(policy -> policy.policyDirectives(CONTENT_POLICY)))
        .addFilterBefore(new BearerFilter(sessions, problems), AnonymousAuthenticationFilter.class)
        .authorizeHttpRequests(
            routes ->
                routes
                    .requestMatchers("/api/me/**")
                    .authenticated()
                    .requestMatchers(HttpMethod.DELETE, "/api/sessions")
                    .authenticated()
                    .anyRequest()
                    .permitAll())
        .exceptionHandling(
            failures ->
                failures.authenticationEntryPoint(
                    (request, response, cause) -> {
                      response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                      problems.resolveException(
                          request,
                          response,
                          null,
                          new ResponseStatusException(
                              HttpStatus.UNAUTHORIZED,
                              "Sign in, and send the token as Authorization: Bearer."));
                    }))
        .build();
  }
}
