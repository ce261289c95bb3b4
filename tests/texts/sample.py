"""A made-up auction's terms, laid out as ICC's are."""

# ruff: noqa: E501 (a paragraph is one line, as in the converted official texts)

from auction_terms.texts import read_document

ORCHARD = r"""**ORCHARD AUCTION RULES**

**INDEX**

1. **OPENING** ..... 2
2. **THE SALE** ..... 2
3. **SHARING A SHORTFALL** ..... 3

### 1. OPENING

- 1.1 These rules (the “**Orchard Rules**”) cover the autumn auction of windfall fruit under by-law 20-14(b).
- 1.2 The steward’s certificate is final, save as paragraph 2.3 and paragraph 3.4 allow.

### 2. THE SALE

- 2.1 Every non-resident grower offers for at least 12.5% of a crate, and nobody for more than 150% of it.
- 2.2 A grower who is not a non-resident lodges US\$40 with the steward, as explained in paragraph 2.3. The steward keeps it in a tin.
- 2.3 Offers are ranked from the top, and the lowest one needed fixes the price of the whole crate.

Rank	Share of the crate	Offer for the whole crate
1	20%	\$1,000
2	30%	(\$2,500)
3	50%	-\$4,000

Here the price comes to - \$4,000/100%.

- 2.4 The steward pins the outcome to the barn door within 15 minutes.

### 3. SHARING A SHORTFALL

- 3.1 Growers meet any shortfall together.
- 3.2 Each crate is weighed before the sale begins.
- 3.3 A shortfall is met in this order:
  - (i) first, from growers who stayed at home;
  - (ii) second, from each Timid Grower; and
  - (iii) third, from the tin.

Whatever remains goes back to its owner. In this paragraph:

“**Bold Grower**” means a grower whose offer beats the price less $\frac{1}{2}$ of the Margin.

“**Middle Share**” means, for a crate:

- (i) for a Bold Grower, the whole; and
- (ii) for anyone else, its stake times $[(Offer - \text{Floor}) / \text{Margin}]$

“**Timid Grower**” shall mean a grower whose offer falls short by 1.5 times the Margin.

- 3.4 A grower may appeal to the harvest committee on the next market day.

Annex A

Form of offer

Grower: \_\_\_\_\_

### Revision History

May 1, 2020	1.1	Added the tin
"""

NUMBERS = ["1.1", "1.2", "2.1", "2.2", "2.3", "2.4", "3.1", "3.2", "3.3", "3.4", "Annex A"]


def read(folder, text=ORCHARD, name="terms.md"):
    path = folder / name
    path.write_bytes(text.encode() if isinstance(text, str) else text)
    return read_document(path)


def edited(text, *replacements):
    """`text` with each (old, new) pair applied, where the old words occur exactly once."""
    for old, new in replacements:
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    return text
