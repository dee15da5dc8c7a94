package dev.reelhouse.online.server.route;

import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Gives problem+json for what is refused before it reaches a route, such as a malformed path. */
@Hidden
@RestController
final class ErrorRoute implements ErrorController {
  @RequestMapping("/error")
  ProblemDetail error(HttpServletRequest request) {
    return ProblemDetail.forStatus(
        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer status
            ? status
            : HttpStatus.NOT_FOUND.value());
  }
}
