<worksheet><sheetData>
<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="str"><v>processing</v></c><c r="C1" t="str"><v>release</v></c></row>
<row r="2"><c r="A2"><v>1</v></c><c r="B2" s="2"><v>0.125</v></c><c r="C2" s="1"><v>46000.25</v></c></row>
<row r="3"><c r="A3"><v>2</v></c><c r="B3" s="2"><v>1.5</v></c><c r="C3" s="1"><v>46001</v></c></row>
</sheetData></worksheet>
