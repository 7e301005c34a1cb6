{{ tested_keys() }}
