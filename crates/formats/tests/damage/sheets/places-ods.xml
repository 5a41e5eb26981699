<office:spreadsheet><table:table table:name="A">
<table:table-row><table:table-cell office:value-type="string"><text:p>x</text:p></table:table-cell><table:table-cell office:value-type="string"><text:p>y</text:p></table:table-cell><table:table-cell office:value-type="string"><text:p>weight</text:p></table:table-cell></table:table-row>
<table:table-row><table:table-cell table:number-columns-repeated="2" office:value-type="float" office:value="1"/><table:table-cell table:number-rows-spanned="2" table:number-columns-spanned="1" office:value-type="float" office:value="5"/></table:table-row>
<table:table-row><table:table-cell table:formula="of:=3" office:value-type="float" office:value="3"/><table:table-cell office:value-type="float" office:value="4"/><table:covered-table-cell/></table:table-row>
<table:table-row table:number-rows-repeated="2"><table:table-cell office:value-type="float" office:value="6"/><table:table-cell office:value-type="float" office:value="0"/><table:table-cell office:value-type="float" office:value="1"/></table:table-row>
</table:table></office:spreadsheet>
