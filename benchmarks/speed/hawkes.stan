// The mixed Hawkes process on exact times, with the O(n) recursion. Subjects with no events are integrated out, and
// the background is held as the mean count over a typical follow-up, which parts it from the shape.
data {
  int subjects;
  int columns;
  int events;
  int count[subjects];
  matrix[subjects, columns] x;
  vector[subjects] log_end;
  int quiet;
  matrix[quiet, columns] quiet_x;
  vector[quiet] quiet_log_end;
  int owner[events];
  vector[events] log_time;
  vector[events] wait;
  vector[events] rest;
  real log_unit;
}
parameters {
  real<lower=0> shape;
  real<lower=0> decay;
  real<lower=0> phi;
  real<lower=0> xi;
  real level;
  vector[columns] slopes;
  real log_ratio;
  vector[subjects] log_mean;
  vector[subjects] log_own_ratio;
}
transformed parameters {
  real background_Intercept = level - shape * log_unit;
  real offspring_Intercept = log_ratio + log(decay);
  real var_background = 1 / phi;
  real var_offspring = 1 / xi;
}
model {
  vector[subjects] log_nu = log_mean - level - x * slopes;
  vector[subjects] log_omega = log_own_ratio - log_ratio;
  vector[subjects] ratio = exp(log_own_ratio);
  vector[events] fade = exp(-decay * wait);
  vector[events] excitation;
  vector[columns + 2] coefficients = append_row(slopes, [background_Intercept, offspring_Intercept]');
  int first = 1;
  for (i in 1:subjects) {
    excitation[first] = 0;
    for (j in (first + 1):(first + count[i] - 1)) {
      excitation[j] = fade[j] * (excitation[j - 1] + 1);
    }
    first += count[i];
  }
  target += sum(log(exp(log_mean[owner] + (log(shape) - shape * log_unit) + (shape - 1) * log_time)
                    + decay * ratio[owner] .* excitation));
  target += -sum(exp(log_mean + shape * (log_end - log_unit)));
  target += -dot_product(ratio[owner], 1 - exp(-decay * rest));
  target += -phi * sum(log1p(exp(level + quiet_x * slopes + shape * (quiet_log_end - log_unit)) / phi));
  target += subjects * (phi * log(phi) - lgamma(phi)) + phi * sum(log_nu - exp(log_nu));
  target += subjects * (xi * log(xi) - lgamma(xi)) + xi * sum(log_omega - exp(log_omega));
  target += -0.001 * sum(coefficients + exp(-coefficients));
  shape ~ gamma(2, 1);
  decay ~ gamma(2, 1);
  phi ~ gamma(2, 0.1);
  xi ~ gamma(2, 0.1);
}
