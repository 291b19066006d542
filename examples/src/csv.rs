//! The fields of CSV as RFC 4180 has it, with the usual leniency: any line end will do, empty
//! lines are passed over, and a quote that does not begin a field is text.

automata_runtime::automata! {
    class line_end = '\r' | '\n';

    /// No input is refused.
    pub mealy Csv<'a>(u8) with impl Fields<'a> {
        total;
        start line;
        line { line_end => _ }
        record {
            start field;
            end / end_record(),
            field | plain | quote { line_end => line / end_record() }
            plain { part @ _+ => _ / text(part) }
            quoted { '"' => quote, part @ _+ => _ / text(part) }
            /// After a quote that either ends the field or is the first of two.
            quote { part @ "\"" => quoted / text(part), part @ _+ => plain / text(part) }
        }
        line | field { '"' => quoted, part @ _+ => plain / text(part) }
        line | field | plain | quote { ',' => field / end_field() }
    }
}

/// Takes the fields of each record.
pub trait Fields<'a> {
    /// More of the current field, as a slice of the input. An empty field has no such call.
    fn text(&mut self, part: &'a [u8]);
    /// Another field follows.
    fn end_field(&mut self);
    /// The field is complete, and was the last of its record.
    fn end_record(&mut self);
}
