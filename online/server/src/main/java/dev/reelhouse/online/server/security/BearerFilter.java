package dev.reelhouse.online.server.security;

import com.mongodb.MongoException;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** Authenticates a request that has a valid bearer token. Any other request stays anonymous. */
final class BearerFilter extends OncePerRequestFilter {
  private static final String PREFIX = "Bearer ";

  private final Sessions sessions;
  private final HandlerExceptionResolver problems;

  BearerFilter(Sessions sessions, HandlerExceptionResolver problems) {
    this.sessions = sessions;
    this.problems = problems;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String header = request.getHeader(HttpHeaders.AUTHORIZATION);
    if (header != null && header.regionMatches(true, 0, PREFIX, 0, PREFIX.length())) {
      try {
        sessions
            .find(header.substring(PREFIX.length()).strip())
            .map(
                session ->
                    UsernamePasswordAuthenticationToken.authenticated(session, null, List.of()))
            .ifPresent(user -> SecurityContextHolder.setContext(new SecurityContextImpl(user)));
      } catch (MongoException e) {
        problems.resolveException(request, response, null, e);
        return;
      }
    }
    chain.doFilter(request, response);
  }
}
