"""What a workbook teaches with: figures, worked steps, comparisons and exercises."""
