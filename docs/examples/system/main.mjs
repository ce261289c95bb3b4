// An example of another system: a JSON case on standard input, a JSON result on standard output.

import { readFileSync } from "node:fs";
import { ZERO, exact, money, percent, sum } from "./exact.mjs";
import { run } from "./rules.mjs";

const UNSUPPORTED = 3;
const CUSTOMER_DEPOSIT = exact(10_000_000); // 2.6

// Any other key might change the answer, so a case that has one is declined.
const KEYS = {
  auction: ["minimum_bid_total", "prior_resources", "icc_deposit", "loss"],
  participants: ["id", "required_contribution", "assessment_contribution"],
  direct_customers: ["id", "participant"],
  lots: ["id", "pri", "currency", "fx_rate", "minimum_bid_size", "juniorization", "failed", "withdrawn"],
  excusals: ["bidder", "lot", "ground"],
  bids: ["id", "bidder", "lot", "size", "price", "all_or_nothing", "customer", "conditional"],
};

function unsupported({ format, name, terms, ...tables }) {
  if (format !== 1) return `format ${format}`;
  if (terms !== "initial-1.2") return terms;
  for (const [table, rows] of Object.entries(tables)) {
    if (!KEYS[table]) return table;
    const key = [rows].flat().flatMap(Object.keys).find((each) => !KEYS[table].includes(each));
    if (key) return `${key} in ${table}`;
  }
  return null;
}

function read({ auction = {}, participants, direct_customers = [], lots, excusals = [], bids = [] }) {
  const allBids = bids.map((bid, index) => ({
    id: bid.id ?? `b${index + 1}`,
    bidder: bid.bidder,
    lot: bid.lot,
    size: exact(bid.size),
    price: exact(bid.price),
    allOrNothing: bid.all_or_nothing,
    conditional: bid.conditional,
    won: ZERO,
  }));
  return {
    minimumBidTotal: exact(auction.minimum_bid_total ?? "100%"),
    priorResources: exact(auction.prior_resources ?? 0),
    iccDeposit: exact(auction.icc_deposit ?? 0),
    loss: "loss" in auction ? exact(auction.loss) : null,
    bidders: [
      ...participants.map((each) => ({
        id: each.id,
        fund: exact(each.required_contribution),
        assessment: exact(each.assessment_contribution ?? 0),
      })),
      ...direct_customers.map(({ id }) => ({
        id,
        fund: CUSTOMER_DEPOSIT,
        assessment: ZERO,
        isCustomer: true,
      })),
    ],
    lots: lots.map((lot) => ({
      id: lot.id,
      pri: exact(lot.pri),
      fxRate: exact(lot.fx_rate ?? 1),
      minimumSize: exact(lot.minimum_bid_size ?? 0),
      juniorization: lot.juniorization ?? true,
      failed: lot.failed,
      withdrawn: lot.withdrawn,
      excused: excusals.filter((each) => each.lot === lot.id).map((each) => each.bidder),
      bids: allBids.filter((bid) => bid.lot === lot.id),
    })),
    bids: allBids,
  };
}

function writeLot(lot) {
  const sale = {
    id: lot.id,
    status: lot.withdrawn ? "withdrawn" : lot.price ? "cleared" : "failed",
    clearing_price: money(lot.price),
    filled: percent(sum(lot.bids, (bid) => bid.won)),
  };
  if (lot.withdrawn) return sale;
  return {
    ...sale,
    weighting: percent(lot.weighting),
    senior_threshold: money(lot.thresholds?.senior),
    subordinate_threshold: money(lot.thresholds?.subordinate),
    bidders: [...lot.standings.values()].map(({ bidder, minimum, bp, tier }) => ({
      id: bidder.id,
      minimum_bid: percent(minimum),
      bp: money(bp),
      tier,
    })),
  };
}

function write(auction, { loss, uncovered, charges }) {
  return {
    format: 1,
    terms: "initial-1.2",
    lots: auction.lots.map(writeLot),
    bids: auction.bids.map(({ id, voidUnder, won }) => ({
      id,
      valid: !voidUnder,
      void_under: voidUnder,
      allocated: percent(won),
    })),
    loss: money(loss),
    uncovered: money(uncovered),
    charges: charges.map((each) => ({ ...each, amount: money(each.amount) })),
  };
}

const given = JSON.parse(readFileSync(0, "utf8"));
const lacking = unsupported(given);
if (lacking) {
  console.error(`no rule for ${lacking}`);
  process.exitCode = UNSUPPORTED;
} else {
  const auction = read(given);
  console.log(JSON.stringify(write(auction, run(auction)), null, 1));
}
