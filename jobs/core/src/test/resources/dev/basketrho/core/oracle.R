# Writes oracle.txt: small generated inputs, and what R and glmnet make of them. Run it in this folder.
suppressMessages(library(glmnet))
set.seed(1)
sink("oracle.txt")
put <- function(name, values) cat(name, sprintf("%.12g", values), "\n")

lasso <- function(name, n, p) {
  x <- round(matrix(rnorm(n * p, 1, 0.2), n) + rnorm(n, 0, 0.1), 3)
  x[, 2] <- 0.5
  y <- round(as.numeric(3 - 2 * x[, 1] + 0.8 * x[, 3] + rnorm(n, 0, 0.2)), 3)
  steps <- (if (n > p) 1e-4 else 1e-2)^(0:99 / 99)
  fold <- (seq_len(n) - 1) %% 10 + 1
  put(paste0(name, ".x"), t(x))
  put(paste0(name, ".y"), y)

  grid <- glmnet(x, y)$lambda[1] * steps
  best <- cv.glmnet(x, y, lambda = grid, foldid = fold, thresh = 1e-20, maxit = 1e7)$lambda.min
  put(paste0(name, ".STANDARD.lambda"), best)
  put(paste0(name, ".STANDARD.fit"), as.numeric(coef(glmnet(x, y, lambda = best, thresh = 1e-22, maxit = 1e7))))

  # The literal form is a plain LASSO with a column of ones. A row of zeros stops glmnet from dropping constant columns.
  literal <- function(rows, lambda) {
    fit <- glmnet(rbind(cbind(1, x[rows, ]), 0), c(y[rows], 0), lambda = lambda / 2 / (sum(rows) + 1),
                  intercept = FALSE, standardize = FALSE, thresh = 1e-22, maxit = 1e9)
    as.matrix(fit$beta)
  }
  grid <- max(abs(2 * crossprod(cbind(1, x), y))) * steps
  errors <- rowSums(sapply(1:10, function(f) colSums((y[fold == f] - cbind(1, x[fold == f, ]) %*% literal(fold != f, grid))^2)))
  put(paste0(name, ".LITERAL.lambda"), grid[which.min(errors)])
  put(paste0(name, ".LITERAL.fit"), literal(fold > 0, grid[which.min(errors)]))
}
lasso("tall", 60, 6)
lasso("wide", 32, 40)

profiles <- matrix(rnorm(30 * 8), 8) + matrix(rnorm(4 * 8), 8)[, rep(1:4, length.out = 30)]
rho <- round(cor(profiles), 6)
distance <- as.dist(sqrt(2 - 2 * rho))
tree <- hclust(distance, "ward.D2")
put("rho", rho[lower.tri(rho)])
put("ward.heights", tree$height)
put("ward.joins", cophenetic(tree))
put("ward.cophenetic", cor(distance, cophenetic(tree)))
put("ward.cut", cutree(tree, 5))

pairs <- rho[lower.tri(rho)]
variance <- mean((pairs - mean(pairs))^2)
shape <- (1 / (4 * var(pairs / 4) * (length(pairs) - 1) / length(pairs)) - 1) / 2
estimate <- density(pairs, kernel = "epanechnikov", n = 2^16)
at <- seq(-0.9, 0.9, 0.1)
put("moments", c(mean(pairs), variance, mean((pairs - mean(pairs))^3) / variance^1.5, mean(pairs < 0.2), mean(pairs > 0.8)))
put("density.bandwidth", estimate$bw)
put("density.at", at)
put("density", approx(estimate$x, estimate$y, at)$y)
put("quartered.beta", c(shape, dbeta(0.4, shape, shape)))

spline <- function(name, x) {
  y <- round(0.5 + 0.2 * sin(2 * x) + rnorm(length(x), 0, 0.1), 3)
  at <- seq(min(x), max(x), length.out = 9)
  put(paste0(name, ".x"), x)
  put(paste0(name, ".y"), y)
  put(paste0(name, ".at"), at)
  put(paste0(name, ".fit"), predict(smooth.spline(x, y, df = 5, all.knots = TRUE, control.spar = list(tol = 1e-9, eps = 1e-12, high = 3)), at)$y)
}
spline("few", round(runif(40, -3, -0.1), 1))
spline("many", round(rexp(600, 2), 4))
