{# One zone of a list that a crew takes with it. #}
{% extends "flowcert/base.xml" %}

{% block pdf_title %}{{ title }}{% endblock %}

{% block title %}
<text size="17" bold="true" color="{{ ink }}" leading="1.1">{{ title }}</text>
<text size="10.5">{% if zone %}<b>{{ zone }}</b> · {% endif %}{{ count }}</text>
<text color="#555b63">As of {{ as_of }}</text>
{% endblock %}

{% block running_header %}<text><b>{{ title }}</b>{% if zone %} · {{ zone }}{% endif %}</text>{% endblock %}
{% block footnote %}{% if zone %}{{ zone }} · {% endif %}{% endblock %}

{% block body %}
{% block list %}
{% if hydrants %}
<table before="8" columns="80 * {% if list == 'repaint' %}64 66 52 62{% elif list == 'retest' %}78 64 64{% else %}64 112{% endif %} 62" padding="4 5" rule="#b9bfc8" size="8.5">
  <tr head="true" fill="{{ ink }}" color="white" bold="true" size="7.5">
    <td>Hydrant</td><td>Location</td>
    {% if list == "repaint" %}<td>Tested</td><td align="right">{{ units.flow }} at {{ units.rating_pressure }}</td><td>Cap now</td><td>Paint it</td><td>Painted on</td>
    {% elif list == "retest" %}<td>Reason</td><td>Last tested</td><td>Was due</td><td>Tested on</td>
    {% else %}<td>Last tested</td><td>Said so in</td><td>Checked on</td>{% endif %}
  </tr>
  {% for hydrant in hydrants %}
  <tr>
    <td bold="true">{{ hydrant.name | truncate(length=40) }}</td>
    <td>{{ (hydrant.location or hydrant.position or "") | truncate(length=90) }}</td>
    {% if list == "repaint" %}<td>{{ hydrant.date or "–" }}</td><td align="right">{{ hydrant.flow_at_20 }}</td><td>{{ hydrant.old_class.cap }}</td><td padding="0 4" fill="{{ hydrant.class.color }}" color="{{ hydrant.class.text_color }}" bold="true">{{ hydrant.class.cap }}</td>
    {% elif list == "retest" %}<td>{{ hydrant.retest_reason | capitalize }}</td><td>{{ hydrant.date or "–" }}</td><td>{{ hydrant.retest_due or "–" }}</td>
    {% else %}<td>{{ hydrant.date or "–" }}</td><td>{{ hydrant.out_of_service_by | truncate(length=50) }}</td>{% endif %}
    <td/>
  </tr>
  {% endfor %}
</table>
{% else %}
<text before="10" size="10">There are none.</text>
{% endif %}
{% endblock %}
{% endblock %}
