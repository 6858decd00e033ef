"""Reports: the same sections as PDF, HTML or a workbook."""
