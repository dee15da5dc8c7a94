package dev.reelhouse.online.server.http;

import com.mongodb.MongoException;
import java.util.stream.Collectors;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** Answers every failure as problem+json, and keeps its inner causes in the log. */
@RestControllerAdvice
public final class Problems extends ResponseEntityExceptionHandler {
  public static ResponseStatusException badRequest(String advice) {
    return new ResponseStatusException(HttpStatus.BAD_REQUEST, advice);
  }

  @Override
  protected @Nullable ResponseEntity<Object> handleMethodArgumentNotValid(
      MethodArgumentNotValidException e,
      HttpHeaders headers,
      HttpStatusCode status,
      WebRequest request) {
    String faults =
        e.getFieldErrors().stream()
            .map(fault -> fault.getField() + ": " + fault.getDefaultMessage())
            .sorted()
            .collect(Collectors.joining("; "));
    return handleExceptionInternal(
        e, ProblemDetail.forStatusAndDetail(status, faults), headers, status, request);
  }

  @ExceptionHandler
  ProblemDetail unreadableQuery(InvalidParameterException e) {
    return ProblemDetail.forStatusAndDetail(
        HttpStatus.BAD_REQUEST, "Percent-encode the query as UTF-8.");
  }

  @ExceptionHandler
  ProblemDetail mongoIsDown(MongoException e) {
    logger.warn("MongoDB failed: " + e.getMessage());
    return ProblemDetail.forStatusAndDetail(
        HttpStatus.SERVICE_UNAVAILABLE, "The site's database is not answering. Try again shortly.");
  }

  @ExceptionHandler
  ProblemDetail unexpected(Exception e) {
    logger.error("A request failed", e);
    return ProblemDetail.forStatusAndDetail(
        HttpStatus.INTERNAL_SERVER_ERROR, "The server failed. Its log has the cause.");
  }
}
