# Fits LibMF to training.csv of a folder, and prints the seconds and the RMSE on test.csv.
# The ratings are in memory before the clock starts. Predictions are clipped to the scale.
library(recosystem)

arguments <- commandArgs(trailingOnly = TRUE)
part <- function(name) {
  file <- Sys.glob(file.path(arguments[1], name, "part-*"))
  scan(file, list(user = 0L, item = 0L, rating = 0), sep = ",", quiet = TRUE)
}
training <- part("training.csv")
test <- part("test.csv")

set.seed(1)
model <- Reco()
settings <- list(
  dim = 64, niter = 20, lrate = 0.1, costp_l2 = 0.05, costq_l2 = 0.05,
  nthread = as.integer(arguments[2]), verbose = FALSE
)
rows <- data_memory(training$user, training$item, training$rating)
seconds <- system.time(model$train(rows, opts = settings))[["elapsed"]]

predicted <- model$predict(data_memory(test$user, test$item), out_memory())
clipped <- pmin(pmax(predicted, min(training$rating)), max(training$rating))
cat(seconds, sqrt(mean((clipped - test$rating)^2)), "\n")
