version: 2

models:
  - {name: smoothed_towns, description: "One row per town, window and sex, with the mean and variance of its true ratio."}
  - {name: atlas_ratios, description: "One row per area, window and sex, with the limits of that ratio and the chances that it is high."}
  - {name: atlas_life_expectancy, description: "One row per area, window and sex, with life expectancy at birth."}
