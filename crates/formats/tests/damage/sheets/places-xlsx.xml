<worksheet><dimension ref="A1:D3"/><sheetData>
<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="str"><v>x</v></c><c r="C1" t="str"><v>y</v></c><c r="D1" t="inlineStr"><is><t>status</t></is></c></row>
<row r="2"><c r="A2"><v>1</v></c><c r="B2"><v>0.5</v></c><c r="C2"><f>1+1</f><v>2</v></c><c r="D2" t="s"><v>1</v></c></row>
<row r="3"><c r="A3"><v>2</v></c><c r="B3"><v>3</v></c><c r="C3"><v>4</v></c></row>
<row r="4"><c r="A4"><v>3</v></c><c r="B4"><v>6</v></c><c r="C4"><v>0</v></c></row>
</sheetData><mergeCells><mergeCell ref="D2:D3"/></mergeCells></worksheet>
