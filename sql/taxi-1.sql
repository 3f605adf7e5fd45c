CREATE TABLE taxi_etl (
  day                        date NOT NULL,
  borough                    text NOT NULL,
  num_departures             bigint NOT NULL,
  num_arrivals               bigint NOT NULL,
  total_departing_passengers bigint NOT NULL,
  total_arriving_passengers  bigint NOT NULL,
  is_final                   boolean NOT NULL,
  PRIMARY KEY (day, borough)
);

CREATE TABLE taxi_hourly (
  hour                       timestamp NOT NULL,
  borough                    text NOT NULL,
  num_departures             bigint NOT NULL,
  num_arrivals               bigint NOT NULL,
  total_departing_passengers bigint NOT NULL,
  total_arriving_passengers  bigint NOT NULL,
  PRIMARY KEY (hour, borough)
);
