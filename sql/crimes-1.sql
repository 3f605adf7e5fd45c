CREATE TABLE crime_aggregate (
  month                  date NOT NULL,
  primary_description    text NOT NULL,
  district               integer NOT NULL,
  count                  bigint NOT NULL,
  count_arrest           bigint NOT NULL,
  count_domestic         bigint NOT NULL,
  count_monitored_by_fbi bigint NOT NULL,
  is_final               boolean NOT NULL,
  PRIMARY KEY (month, primary_description, district)
);

CREATE TABLE crime_daily (
  day                    date NOT NULL,
  primary_description    text NOT NULL,
  district               integer NOT NULL,
  count                  bigint NOT NULL,
  count_arrest           bigint NOT NULL,
  count_domestic         bigint NOT NULL,
  count_monitored_by_fbi bigint NOT NULL,
  PRIMARY KEY (day, primary_description, district)
);
