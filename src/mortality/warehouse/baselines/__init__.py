"""Call the baselines for the warehouse: frames of towns and provinces in, frames out."""
