// Each paper: its own choices, and its figures under its own numbers.

import { rowsOf } from "report/data/tables.js";
import { widened } from "report/figures/gaps.js";
import { history } from "report/figures/life.js";
import { number, text, yearOf } from "report/language.js";
import { who } from "report/sentences.js";
import { concentration } from "report/views/studies/concentration.js";
import { lives } from "report/views/studies/lives.js";
import { agesByPeriod, agesBySex, sexRisks } from "report/views/studies/tables.js";
import { ageShares, covid, cumulative, daily, twoProvinces, weekly, weeklyAges } from "report/views/studies/when.js";
import { peaks, provinces, ratiosByAge, registered, towns } from "report/views/studies/where.js";

const MARUOTTIS_PERIODS = ["year_2020", "weeks_1_to_34_2020", "weeks_1_to_34_2021"];

// As Ghislandi and others print them, to 15 April 2020: the excess from age 40, and the years of life lost.
const GHISLANDIS = {
  "03": { deaths: 19000 },
  "016": { deaths: 5686, male: 7.8, female: 5.8 },
  "017": { deaths: 3671, male: 5.1 },
  "019": { deaths: 1756 },
  "098": { deaths: 827 },
  "033": { deaths: 906, female: 3.2 },
};

/** The paper's figures for this area, with this data's loss of life beside its own. */
async function asPublished({ area }) {
  const { deaths, ...losses } = GHISLANDIS[area.area_code] ?? {};
  const ours = await rowsOf("life", {
    season: "jan_to_mid_apr",
    area_code: area.area_code,
    age: 0,
    year: 2020,
    scenario: "observed",
  });
  const ofLives = Object.entries(losses).map(([sex, published]) => {
    const change = ours.find((row) => row.sex === sex)?.from_reference;
    const figures = { published: number(published, 1), ours: number(-change, 1), who: who({ sex }).trim() };
    return Number.isFinite(change) && text("studies.publishedLoss", figures);
  });
  return [deaths && text("studies.publishedExcess", { deaths: number(deaths) }), ...ofLives];
}

async function ghislandi(question) {
  const { shown, seasonal, annual, contributions } = await lives(question);
  return {
    published: await asPublished(question),
    notices: [widened(question.area, shown, "studies.lifeWidened")],
    figures: [
      ["figure", question.area.area_code === "03" ? "1, S2" : "1", await towns(question)],
      ["figure", "S1", await provinces(question)],
      ["figure", "2", await daily(question)],
      ["figure", "3", seasonal],
      ["figure", "4", annual],
      ["figure", "S3", await cumulative(question)],
      ["figure", "S4", contributions],
      ["figure", "S5", await history(shown)],
      ["table", "S1", await sexRisks(question)],
    ],
  };
}

async function maruotti(question) {
  const { area, method, period, isOwn } = question;
  const fitted = method === "negative_binomial" ? await rowsOf("fitted", { area_code: area.area_code }) : [];
  const years = [0, yearOf(period.start_date) + 1];
  return {
    figures: [
      ["figure", "1", await weekly(question, years, fitted)],
      ["table", "1", await agesByPeriod(question, isOwn.period ? MARUOTTIS_PERIODS : [period.period_name])],
    ],
  };
}

async function henry(question) {
  const years = [question.period.start_date, question.period.end_date].map(yearOf);
  return {
    figures: [
      ["figure", "1", await registered(question)],
      ["figure", "2", await covid(question), await weekly(question, years)],
      ["figure", "3", await weeklyAges(question), await ageShares(question)],
      ["table", "1", await agesBySex(question)],
      ["figure", "4", await ratiosByAge(question)],
      ["figure", "5", await concentration(question)],
      ["figure", "6", await peaks(question), await twoProvinces(question, ["098", "012"])],
    ],
  };
}

export const PAPERS = {
  ghislandi: {
    reference:
      "Ghislandi, Muttarak, Sauerberg and Scotti (2020). News from the front: estimation of excess mortality and life expectancy in the major epicenters of the COVID-19 pandemic in Italy. medRxiv, doi:10.1101/2020.04.29.20084335.",
    areas: ["03", "016", "017", "019", "098", "033"],
    periods: ["jan_to_mid_apr_2020", "jan_to_apr_2020"], // the second is the later supplement's
    method: "historical_mean",
    ages: "40+",
    figures: ghislandi,
  },
  maruotti: {
    reference:
      "Maruotti, Jona-Lasinio, Divino, Lovison, Ciccozzi and Farcomeni (2021). Estimating COVID-19-induced excess mortality in Lombardy.",
    areas: ["03"],
    periods: MARUOTTIS_PERIODS,
    method: "negative_binomial",
    figures: maruotti,
  },
  henry: {
    reference:
      "Henry, Elagali, Nguyen, Chipeta and Moore (2021). Variation in COVID-19 excess mortality by age, sex, and province within Italy.",
    areas: ["IT"],
    periods: ["first_wave"],
    method: "small_area",
    figures: henry,
  },
};
