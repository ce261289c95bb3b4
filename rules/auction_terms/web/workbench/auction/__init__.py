"""The Auction area: from a workbook to its report, and what would follow from a change."""
