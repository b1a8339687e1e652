"""What users type and bring: quantities, materials, sections and files of rows."""
