// The Initial Default Auction Procedures, version 1.2, for Lots that are sold whole or not at all.

import { ONE, ZERO, exact, max, min, sum } from "./exact.mjs";

const CUSTOMER_MINIMUM = exact("1%");
const size = (bids) => sum(bids, (bid) => bid.size);
const standard = (bids) => bids.filter((bid) => !bid.allOrNothing);
const allOrNothing = (bids) => bids.filter((bid) => bid.allOrNothing);
const bestFirst = (bids) => [...bids].sort((a, b) => b.price.compare(a.price));
const bidsOf = (bidder, bids) => bids.filter((bid) => bid.bidder === bidder.id);

// 2.2, 2.4, 2.6. An excused Participant's share is not passed to the others.
function minimumBid(bidder, lot, auction) {
  if (lot.excused.includes(bidder.id)) return ZERO;
  if (bidder.isCustomer) return CUSTOMER_MINIMUM;
  const participants = auction.bidders.filter((each) => !each.isCustomer);
  const share = bidder.fund.over(sum(participants, (each) => each.fund));
  return min(share.times(auction.minimumBidTotal), ONE);
}

// 2.9, 3.5, 3.8, 3.9. Returns the valid bids, and notes on each of the others what voids it.
function validBids(lot, bidders) {
  const standing = () => lot.bids.filter((bid) => !bid.voidUnder);
  const voidAll = (bids, paragraph) => bids.forEach((bid) => (bid.voidUnder = paragraph));
  voidAll(standing().filter((bid) => bid.conditional), "3.9");
  voidAll(standing().filter((bid) => bid.size.below(lot.minimumSize)), "2.9");
  voidAll(allOrNothing(standing()).filter((bid) => !bid.size.equals(ONE)), "3.5");
  for (const bidder of bidders) {
    const own = bidsOf(bidder, standing());
    if (size(standard(own)).above(ONE)) voidAll(standard(own), "3.8");
    if (allOrNothing(own).length > 1) voidAll(allOrNothing(own), "3.5");
  }
  return standing();
}

// 5.3. The best price at which the bids cover the Lot, or null if they never do.
function clearingPrice(bids) {
  const covers = (price) => !size(bids.filter((bid) => !bid.price.below(price))).below(ONE);
  return bestFirst(bids).find((bid) => covers(bid.price))?.price ?? null;
}

// 5.4. All or Nothing Bids at the price take everything. Otherwise only the last level is cut.
function allocate(bids, price) {
  const better = bids.filter((bid) => bid.price.above(price));
  const level = bids.filter((bid) => bid.price.equals(price));
  const takers = allOrNothing(level);
  if (takers.length) {
    for (const bid of takers) bid.won = ONE.over(exact(takers.length));
    return;
  }
  const left = ONE.minus(size(better));
  for (const bid of better) bid.won = bid.size;
  for (const bid of level) bid.won = left.times(bid.size).over(size(level));
}

// 5.4, 6.3. Every winner trades at the one price.
function costInUsd(lot) {
  return sum(lot.bids, (bid) => bid.won.times(lot.price)).times(lot.fxRate).negated();
}

// 3.3, BP. Null for a bidder that does not meet its minimum, or that has no bid.
function bidderPrice(bids, minimum) {
  const prices = allOrNothing(bids).map((bid) => bid.price);
  const offered = size(standard(bids));
  if (offered.above(ZERO) && !offered.below(minimum)) {
    const counted = minimum.above(ZERO) ? minimum : offered;
    let [wanted, value] = [counted, ZERO];
    for (const bid of bestFirst(standard(bids))) {
      const part = min(bid.size, wanted);
      [wanted, value] = [wanted.minus(part), value.plus(part.times(bid.price))];
    }
    prices.push(value.over(counted));
  }
  return prices.length ? prices.reduce(max) : null;
}

// 3.3, the two Threshold Prices.
function thresholds(lot) {
  const ap = lot.price.times(lot.fxRate);
  const under = (multiple) => ap.minus(lot.pri.times(exact(multiple)));
  return { senior: under("0.5"), subordinate: under("1.5") };
}

// 2.6, 3.3. A BP on either threshold is Split.
function tier({ bidder, bp }, lot) {
  if (bidder.nonBidding) return "non_bidding";
  if (!lot.price) return null;
  if (!lot.juniorization) return "senior";
  if (!bp) return "excused";
  if (bp.above(lot.thresholds.senior)) return "senior";
  if (bp.below(lot.thresholds.subordinate)) return "subordinate";
  return "split";
}

// 3.3, the Contributions. How much of a bidder's stake in one Lot goes to each tranche.
function portions({ bidder, bp, tier }, lot) {
  if (tier === "non_bidding") return { senior: ZERO, subordinate: ZERO };
  if (tier === "subordinate") return { senior: ZERO, subordinate: ONE };
  if (tier === "split") {
    const senior = bp.minus(lot.thresholds.subordinate).over(lot.pri);
    return { senior, subordinate: ONE.minus(senior) };
  }
  return { senior: bidder.isCustomer && lot.price ? ZERO : ONE, subordinate: ZERO };
}

// 3.3(i) to (vii). The stakes in each step, pooled over `lots`.
function priority(auction, lots) {
  const stakes = (resource, part) =>
    auction.bidders.map((bidder) => {
      const inLot = (lot) => lot.weighting.times(part(lot.standings.get(bidder), lot));
      return { payer: bidder.id, stake: bidder[resource].times(sum(lots, inLot)) };
    });
  const nonBidding = ({ bidder }) => (bidder.nonBidding ? ONE : ZERO);
  const subordinate = (standing, lot) => portions(standing, lot).subordinate;
  const senior = (standing, lot) => portions(standing, lot).senior;
  const steps = (resource) => [nonBidding, subordinate, senior].map((it) => stakes(resource, it));
  const icc = { payer: "ICC", stake: auction.iccDeposit.times(sum(lots, (lot) => lot.weighting)) };
  return [...steps("fund"), [icc], ...steps("assessment")];
}

// 3.3. Each step is used up, pro rata, before the next is touched.
function charge(loss, steps) {
  let left = loss;
  return steps.flatMap((stakes, index) => {
    const held = sum(stakes, (each) => each.stake);
    const taken = min(left, held);
    if (taken.equals(ZERO)) return [];
    left = left.minus(taken);
    return stakes
      .filter(({ stake }) => stake.above(ZERO))
      .map(({ payer, stake }) => ({ step: index + 1, payer, amount: taken.times(stake).over(held) }));
  });
}

// Writes each Lot's and each bid's outcome on it, and returns the loss and the charges.
export function run(auction) {
  const lots = auction.lots.filter((lot) => !lot.withdrawn);
  for (const lot of lots) {
    const bids = validBids(lot, auction.bidders);
    lot.weighting = lot.pri.over(sum(lots, (each) => each.pri)); // 3.2
    lot.price = lot.failed ? null : clearingPrice(bids);
    if (lot.price) {
      allocate(bids, lot.price);
      lot.thresholds = thresholds(lot);
    }
    lot.standings = new Map();
    for (const bidder of auction.bidders) {
      const minimum = minimumBid(bidder, lot, auction);
      const bp = bidderPrice(bidsOf(bidder, bids), minimum)?.times(lot.fxRate);
      if (!bp && minimum.above(ZERO)) bidder.nonBidding = true; // on every Lot, by 3.3
      lot.standings.set(bidder, { bidder, minimum, bp });
    }
  }
  for (const lot of lots) {
    for (const standing of lot.standings.values()) standing.tier = tier(standing, lot);
  }

  // 3.4. One loss for the whole auction, and no priority if nothing was sold.
  const sold = lots.filter((lot) => lot.price);
  const cost = sum(sold, costInUsd).minus(auction.priorResources);
  const loss = auction.loss ?? exact(max(cost, ZERO).fixed(2));
  const charges = sold.length ? charge(loss, priority(auction, lots)) : [];
  return { loss, charges, uncovered: loss.minus(sum(charges, (each) => each.amount)) };
}
