CREATE TABLE flight_aggregate (
  day                   date NOT NULL,
  state                 text NOT NULL,
  num_departures        bigint NOT NULL,
  num_arrivals          bigint NOT NULL,
  total_departure_delay bigint NOT NULL,
  total_arrival_delay   bigint NOT NULL,
  is_final              boolean NOT NULL,
  PRIMARY KEY (day, state)
);

CREATE TABLE flight_daily (
  day                   date NOT NULL,
  state                 text NOT NULL,
  num_departures        bigint NOT NULL,
  num_arrivals          bigint NOT NULL,
  total_departure_delay bigint NOT NULL,
  total_arrival_delay   bigint NOT NULL,
  PRIMARY KEY (day, state)
);
