{{ guide_rows() }}
